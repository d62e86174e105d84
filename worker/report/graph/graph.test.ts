import { expect, test } from "vitest";
import { build, config } from "../../testing/build";

const APP = {
  "src/index.js": `import "./shared.js";\nimport(/* webpackChunkName: "page" */ "./page.js");`,
  "src/page.js": `import "./shared.js";\nimport "./chart.js";\nimport(/* webpackChunkName: "next", webpackPrefetch: true */ "./next.js");`,
  "src/shared.js": "console.log(1);",
  "src/chart.js": "console.log(2);",
  "src/next.js": "console.log(3);",
};

const edgesOf = async (bundler) =>
  (await bundler.inspect("chunks")).edges.map(({ from, kind, to }) => `${from} ${kind} ${to}`).sort();

test("a module's reasons are its import chain and its chunks", async () => {
  const { bundler } = await build(APP);
  const chart = await bundler.inspect("reasons", "./src/chart.js");
  expect(chart.entry).toBe("main");
  expect(chart.chain).toMatchObject([
    { resource: "src/index.js", request: "./page.js", lazy: true, place: { file: "src/index.js", line: 2 } },
    { resource: "src/page.js", request: "./chart.js", lazy: false, place: { line: 2 } },
  ]);
  expect(chart.chunks).toMatchObject([{ chunk: "page", reason: expect.stringContaining("./src/index.js") }]);

  const shared = await bundler.inspect("reasons", "./src/shared.js");
  expect(shared.importers.map(({ resource }) => resource)).toEqual(["src/index.js", "src/page.js"]);
  expect(shared).toMatchObject({ chunks: [{ chunk: "main" }], alreadyLoadedFor: [{ chunk: "page" }] });
  expect(await bundler.inspect("chunk", "page")).toMatchObject({
    origins: [{ resource: "src/index.js" }],
    skipped: ["./src/shared.js"],
  });
});

test("the chain shows why a module loads at the start, even if a lazy way is shorter", async () => {
  const { bundler } = await build({
    "src/index.js": `import("./big.js"); import "./a.js";`,
    "src/a.js": `import "./big.js";`,
    "src/big.js": "console.log(1);",
  });
  const { chain } = await bundler.inspect("reasons", "./src/big.js");
  expect(chain.map(({ resource }) => resource)).toEqual(["src/index.js", "src/a.js"]);
});

test("a chain of thousands of modules in a cycle is explained", async () => {
  const count = 3000;
  const files = Object.fromEntries(
    Array.from({ length: count }, (_, i) => [`src/${i}.js`, `import "./${(i + 1) % count}.js";`]),
  );
  const { bundler } = await build({ ...files, "src/index.js": `import "./0.js";` });
  expect((await bundler.inspect("reasons", `./src/${count - 1}.js`)).chain).toHaveLength(count);
});

test("the chunk graph tells loading on demand from needing", async () => {
  const { bundler } = await build({
    ...APP,
    "src/admin.js": "console.log(4);",
    "webpack.config.js":
      config(`entry: { main: "./src/index.js", admin: { import: "./src/admin.js", dependOn: "main" } },
      optimization: { runtimeChunk: "single" }`),
  });
  expect(await edgesOf(bundler)).toEqual([
    "admin sibling main",
    "main lazy page",
    "main sibling runtime",
    "page prefetch next",
  ]);
});

test("one topic leads to its modules, chunks and files", async () => {
  const { bundler } = await build({ ...APP, "webpack.config.js": config(`module: { rules: [{ test: /chart/ }] }`) });
  const page = { chunks: ["page"], assets: ["/project/dist/page.js"] };
  const ask = (topic) => bundler.inspect("concerns", topic);
  expect(await ask({ kind: "rule", path: "module.rules[0]" })).toEqual({ ...page, modules: ["./src/chart.js"] });
  expect(await ask({ kind: "module", key: "./src/page.js" })).toEqual({ ...page, modules: ["./src/page.js"] });
  const whole = await ask({ kind: "asset", path: "/project/dist/page.js" });
  expect(whole.modules.toSorted()).toEqual(["./src/chart.js", "./src/page.js"]);
  expect(await ask({ kind: "chunk", id: "page" })).toEqual(whole);
});

test("tree shaking says what it dropped, left out and could not concatenate", async () => {
  const { bundler } = await build({
    "src/index.js": `import { used } from "./all.js"; import legacy from "./legacy.js"; console.log(used(), legacy);`,
    "src/all.js": `export * from "./math.js"; export * from "./idle.js";`,
    "src/math.js": `export const used = () => 1; export const unused = () => 2;`,
    "src/idle.js": `console.log("lost"); export const idle = 1;`,
    "src/legacy.js": `module.exports = console;`,
    "webpack.config.js": config(`mode: "production", optimization: { minimize: false },
      module: { rules: [{ test: /idle/, sideEffects: false }] }`),
  });
  const reasonsOf = (name) => bundler.inspect("reasons", `./src/${name}.js`);
  expect(await reasonsOf("math")).toMatchObject({
    exports: [
      { name: "used", used: true },
      { name: "unused", used: false },
    ],
    mergedInto: { resource: "src/index.js" },
    chunks: [{ name: "main" }],
    chain: [{ resource: "src/index.js", request: "./all.js" }],
  });
  expect((await reasonsOf("idle")).leftOut).toContain("module.rules[0] says that it has no side effects");
  expect((await reasonsOf("all")).leftOut).toContain("straight to their source");
  expect(await bundler.inspect("optimizations")).toMatchObject({
    off: [],
    leftOut: ["./src/all.js", "./src/idle.js"],
    unusedExports: [{ key: "./src/math.js", names: ["unused"] }],
    bailouts: [{ key: "./src/legacy.js", reason: "it is not an ES module" }],
    merged: 1,
  });
  const [{ modules }] = await bundler.inspect("sizes");
  expect(modules.map(({ key }) => key).sort()).toEqual(["./src/index.js", "./src/legacy.js", "./src/math.js"]);
});

test("a module that splitting moved names the chunk and the cache group", async () => {
  const { bundler } = await build({
    "src/index.js": `import(/* webpackChunkName: "a" */ "./a.js"); import(/* webpackChunkName: "b" */ "./b.js");`,
    "src/a.js": `import "./shared.js";`,
    "src/b.js": `import "./shared.js";`,
    "src/shared.js": "console.log(1);",
    "webpack.config.js": config(
      `optimization: { splitChunks: { minSize: 0, cacheGroups: { common: { test: /shared/, name: "both" } } } }`,
    ),
  });
  const { chunks } = await bundler.inspect("reasons", "./src/shared.js");
  expect(chunks).toMatchObject([{ name: "both", reason: expect.stringContaining("common") }]);
  expect(await edgesOf(bundler)).toEqual(["a sibling both", "b sibling both", "main lazy a", "main lazy b"]);
});

test("modules that only a loader ran, and requests that nothing needed, say so", async () => {
  const { bundler } = await build({
    "src/index.js": `import { a } from "./all.js"; import "../run.js!./all.js?run"; console.log(a);`,
    "src/all.js": `export { a } from "./a.js"; export { b } from "./b.js";`,
    "src/a.js": "export const a = 1;",
    "src/b.js": "export const b = 2;",
    "src/tool.js": "export default 3;",
    "run.js": `module.exports = async function () { return "console.log(" + (await this.importModule("./tool.js")).default + ")"; };`,
    "webpack.config.js": config(`module: { rules: [{ test: /all/, resourceQuery: /^$/, sideEffects: false }] }`),
  });
  expect((await bundler.inspect("reasons", "./src/tool.js")).leftOut).toContain("only needed during the build");
  expect((await bundler.inspect("reasons", "./src/all.js")).unfollowed).toEqual(["./b.js"]);
  expect(await bundler.inspect("importAt", "src/all.js", 49)).toMatchObject({ request: "./b.js", followed: false });
});

test("what is built for extracted CSS and a template keeps its files, and does not count as shaken out", async () => {
  const { bundler, modules } = await build({
    "src/index.js": `import "./a.css";`,
    "src/a.css": "a { background: url(./b.png) }",
    "src/b.png": "picture",
    "src/page.ejs": "<p>",
    "webpack.config.js": `const Extract = require("mini-css-extract-plugin"), Html = require("html-webpack-plugin");
      ${config(`plugins: [new Extract(), new Html({ template: "src/page.ejs" })], output: { assetModuleFilename: "[name][ext]" },
        module: { rules: [{ test: /css$/, use: [Extract.loader, "css-loader"] }] }`)}`,
  });
  const keyOf = (path) => modules.find(({ file }) => file === path).key;
  expect((await bundler.inspect("optimizations")).leftOut).toEqual([]);
  expect((await bundler.inspect("loading", keyOf("src/b.png"))).asset.files).toMatchObject([{ name: "b.png" }]);
  expect((await bundler.inspect("assets")).find(({ name }) => name === "b.png").module).toBe(keyOf("src/b.png"));
  expect((await bundler.inspect("reasons", keyOf("src/page.ejs"))).leftOut).toContain("A plugin built it");
});
