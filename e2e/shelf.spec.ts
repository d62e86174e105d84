import { runInPage } from "../worker/testing/page";
import { SHELF_PROJECTS } from "../worker/testing/shelf-projects";
import { expect, test } from "./site";

/** Builds in the browser's worker. @returns the faults, the output and what the bundler said that it was doing */
const buildInWorker = (page, files) =>
  page.evaluate(async (project) => {
    const { createBundler } = await import("./packlens.js");
    const activities = [];
    const bundler = await createBundler({ files: project, onActivity: (activity) => activities.push(activity) });
    const { errors, warnings, assets } = await bundler.build();
    const output = {};
    for (const { name, path } of assets) output[name] = new TextDecoder().decode(await bundler.read(path));
    await bundler.close();
    return { faults: [...errors, ...warnings], output, activities };
  }, files);

test.beforeEach(({ page }) => page.goto("blank.html"));

for (const [name, { files, logs }] of Object.entries(SHELF_PROJECTS)) {
  test(`${name} in the worker`, async ({ page }) => {
    const { faults, output } = await buildInWorker(page, files);
    expect(faults).toEqual([]);
    expect((await runInPage({ "main.js": Buffer.from(output["main.js"]) }, ["main.js"])).logs).toEqual(logs);
  });
}

test("a pack is fetched only when it is used, and its download is announced", async ({ page }) => {
  const packs = [];
  page.on("request", (asked) => asked.url().endsWith(".pack") && packs.push(asked.url()));
  const { activities } = await buildInWorker(page, {
    "webpack.config.js": `module.exports = { mode: "none", module: { rules: [{ test: /scss$/, use: "sass-loader" }] } };`,
    "src/index.js": `import "react";`,
  });
  expect(packs).toHaveLength(1);
  expect(activities).toContainEqual(expect.stringMatching(/^the download of react \(\d+ kB\)$/));
});

test("Node's modules work in the worker", async ({ page }) => {
  const { faults, output } = await buildInWorker(page, {
    "src/index.js": `import "../loader.js!./index.js";`,
    "webpack.config.js": `module.exports = { mode: "none" };`,
    "loader.js": `const { Readable } = require("stream");
      const util = require("util");
      module.exports = async function () {
        const text = await util.promisify(require("fs").readFile)(this.resourcePath, "utf8");
        require("assert").strictEqual(text.slice(0, 6), "import");
        const chunks = [];
        await new Promise((resolve) => Readable.from(["a", "b"]).on("data", (chunk) => chunks.push(chunk)).on("end", resolve));
        this.emitFile("seen.json", JSON.stringify([
          chunks, util.format("%d%s", 1, "x"), util.isDeepStrictEqual([1], [1]), require("crypto").randomUUID().length,
          require("url").parse("a://b?c").query, require("querystring").stringify({ a: 1 }),
          String(require("zlib").inflateSync(require("zlib").deflateSync("z"))), Buffer.from([251, 255]).toString("base64url"),
          new (require("events").EventEmitter)().emit("x"), new (require("string_decoder").StringDecoder)().end(Buffer.from("é")),
        ]));
        return "";
      };`,
  });
  expect(faults).toEqual([]);
  expect(JSON.parse(output["seen.json"])).toEqual([["a", "b"], "1x", true, 36, "c", "a=1", "z", "-_8", false, "é"]);
});
