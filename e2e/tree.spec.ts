import { built, editorInput, editorLines, openProject, showTab, treeRow } from "./page";
import { expect, test } from "./site";

const FILES = {
  "webpack.config.js": `module.exports = { mode: "development" };`,
  "src/index.js": `import "./lib/a.js";`,
  "src/lib/a.js": `console.log("a");`,
};
const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";

test("files and folders are created, renamed, moved and deleted, and each can be undone", async ({ page }) => {
  await openProject(page, FILES);
  const status = page.getByRole("status");

  await treeRow(page, "src/lib").click({ button: "right" });
  await page.getByRole("menuitem", { name: "Rename lib" }).click();
  await page.getByRole("textbox", { name: "New name" }).fill("index.js");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("tree").getByRole("alert")).toHaveText("src/index.js already exists.");
  await page.getByRole("textbox", { name: "New name" }).fill("parts");
  await page.keyboard.press("Enter");
  await expect(status).toContainText("1 error");
  await expect(treeRow(page, "src/index.js").getByRole("img", { name: "error" })).toBeVisible();

  await treeRow(page, "src/index.js").click();
  await page.getByRole("button", { name: "New folder" }).click();
  await page.keyboard.type("lib\n");
  await treeRow(page, "src/parts/a.js").dragTo(treeRow(page, "src/lib"));
  await expect(status).toHaveText(/^Built in [\d.]+ m?s$/);

  await page.getByRole("button", { name: "New file" }).click();
  await page.keyboard.type("deep/b.js\n");
  await expect(editorInput(page, "src/lib/deep/b.js")).toBeFocused();
  await page.keyboard.type("// kept");

  await treeRow(page, "src/lib").click();
  await page.keyboard.press("Delete");
  await expect(page.getByText("Deleted src/lib and its 2 files")).toBeVisible();
  await expect(status).toContainText("1 error");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(editorLines(page)).toHaveText("// kept");
  await expect(status).toHaveText(/^Built in [\d.]+ m?s$/);
});

test("dropped files keep their bytes, and an image shows as an image", async ({ page }) => {
  await openProject(page, { ...FILES, "src/index.js": `console.log(new URL("./dot.png", import.meta.url));` });
  const dataTransfer = await page.evaluateHandle((base64) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], "dot.png"));
    transfer.items.add(new File([new Uint8Array([0, 255, 65])], "data.bin"));
    return transfer;
  }, PIXEL);
  await treeRow(page, "src/index.js").dispatchEvent("drop", { dataTransfer });

  await treeRow(page, "src/dot.png").click();
  await expect(page.getByRole("figure")).toHaveText("1 × 1 · 70 B");
  await treeRow(page, "src/data.bin").click();
  await expect(page.getByRole("region", { name: "Editor pane" })).toContainText("00 ff 41");
  await built(page);
  await showTab(page, "Problems");
  await expect(page.getByText("No problems")).toBeVisible();
});

test("a tree of 10,000 files renders only what is in view, and is walked by keyboard", async ({ page }) => {
  const many = Array.from({ length: 10_000 }, (_, index) => [`data/${index}.txt`, `text ${index}`]);
  await openProject(page, { ...FILES, ...Object.fromEntries(many) });
  await page.getByRole("tree").focus();
  for (const key of ["Home", "ArrowRight", "End", "ArrowUp", "ArrowUp"]) await page.keyboard.press(key);
  await expect(treeRow(page, "data/9999.txt")).toBeInViewport();
  expect(await page.getByRole("treeitem").count()).toBeLessThan(100);
  await page.keyboard.press("Enter");
  await expect(editorInput(page, "data/9999.txt")).toBeFocused();
  await expect(editorLines(page)).toHaveText("text 9999");
});
