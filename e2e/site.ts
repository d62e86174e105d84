import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { test as base } from "@playwright/test";
import mime from "mime-types";

export { expect } from "@playwright/test";

const SITE = fileURLToPath(new URL("../dist/site", import.meta.url));
/** The site must work under any base path, so the tests never use the root. */
const BASE = "/some/base/";

/** Starts a server on loopback. @returns its origin, and a function that stops it */
export async function listen(handler) {
  const server = http.createServer(handler);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, close };
}

function serveSite(request, response) {
  const { pathname } = new URL(request.url, "http://site");
  if (pathname === `${BASE}blank.html`)
    return response.setHeader("content-type", "text/html").end("<!doctype html><title>Blank</title>");
  const file = path.join(SITE, pathname.slice(BASE.length) || "index.html");
  if (!pathname.startsWith(BASE) || !fs.statSync(file, { throwIfNoEntry: false })?.isFile())
    return response.writeHead(404).end();
  fs.createReadStream(file).pipe(response.setHeader("content-type", mime.lookup(file) || "application/octet-stream"));
}

/** `page.goto("./")` opens the built site; "blank.html" is an empty page beside it, for using packlens.js alone. */
export const test = base.extend({
  site: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const { origin, close } = await listen(serveSite);
      await provide(origin + BASE);
      await close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, provide) => provide(site),
});
