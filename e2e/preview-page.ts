import { openProject } from "./page";
import { expect } from "./site";

/** Opens a project by link. @returns the preview's page, and its console with the text of each line */
export async function openPreview(page, files, { run = true } = {}) {
  await openProject(page, files);
  const button = page.getByRole("button", { name: "Run", exact: true });
  await (run ? button.click() : expect(button).toBeVisible());
  const log = page.getByRole("log", { name: "Console" });
  return { frame: page.frameLocator('iframe[title="Preview"]'), log, lines: log.locator(".console-text") };
}

export const devConfig = (options = "") => `module.exports = { mode: "development", ${options} };`;
