// Driving the project's menu and dialogs, and looking into the store.
import fs from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { built } from "./page";
import { expect } from "./site";

export const projectButton = (page) => page.getByRole("button", { name: /^Project:/ });

export async function chooseInProjectMenu(page, name) {
  await projectButton(page).click();
  await page.getByRole("menuitem", { name }).click();
}

/** The text files of each project that is not deleted, by the project's name, straight from IndexedDB. */
export const storedProjects = (page) =>
  page.evaluate(async () => {
    const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await settled(indexedDB.open("packlens"));
    const transaction = database.transaction(["projects", "files"]);
    const [projects, files] = await Promise.all(
      ["projects", "files"].map((name) => settled(transaction.objectStore(name).getAll())),
    );
    database.close();
    const filesOf = (id) =>
      Object.fromEntries(files.filter(({ project }) => project === id).map(({ path, content }) => [path, content]));
    return Object.fromEntries(projects.filter(({ deleted }) => !deleted).map(({ id, name }) => [name, filesOf(id)]));
  });

export const expectStored = (page, projects) => expect.poll(() => storedProjects(page)).toEqual(projects);

/** @returns the texts in the zip that `start` downloads */
export async function downloaded(page, start) {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  const files = unzipSync(fs.readFileSync(await download.path()));
  return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, strFromU8(bytes)]));
}

export async function visit(page, address = "./") {
  await page.goto(address);
  await built(page);
  return page;
}
