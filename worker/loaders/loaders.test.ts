import { describe, expect, test } from "vitest";
import { build, config, open, rules, run } from "../testing/run";
import { expectSameAsWebpack } from "../testing/webpack";

const project = (loader, more = {}) => ({
  "webpack.config.js": config(`devtool: false, module: { rules: [{ test: /txt$/, use: "./loader.js" }] }`),
  "loader.js": loader,
  "src/index.js": `console.log(require("./a.txt?q=1#f"));`,
  "src/a.txt": "text",
  ...more,
});

/** A loader whose module exports the value of an expression. */
const telling = (expression) => `module.exports = async function (source) {
  const value = JSON.stringify(${expression});
  return "module.exports = " + value.replaceAll(this.rootContext, "");
};`;

describe("as in webpack", () => {
  test("what the context says", async () => {
    const members =
      "resource resourcePath resourceQuery resourceFragment context mode target version hot sourceMap loaderIndex query data request hashDigest";
    await expectSameAsWebpack(project(telling(`"${members}".split(" ").map((name) => this[name])`)));
  });

  test("dependencies, utils and resolving", async () => {
    const expression = `[
      (this.addDependency(__filename), this.addMissingDependency(__dirname + "/none"), this.getDependencies()),
      this.getMissingDependencies(),
      (this.clearDependencies(), this.getDependencies()),
      this.utils.contextify(this.context, this.rootContext + "/x.js?a=/b!" + this.resourcePath),
      this.utils.absolutify(this.context, "../x.js?a=../b!pkg"),
      this.utils.createHash("sha256").update(source).digest("hex"),
      await this.getResolve({ extensions: [".txt"] })(this.context, "./a?x"),
      await this.getResolve()(this.context, "./none").catch((error) => error.message),
      String(this.fs.readFileSync(this.resourcePath)),
    ]`;
    await expectSameAsWebpack(project(telling(expression)));
  });

  test("a loader resolves with its rule's options", async () => {
    const rule = `{ test: /txt$/, use: "./finder.cjs", resolve: { alias: { short: "./other.js" } } }`;
    const { ours } = await expectSameAsWebpack(
      project("", {
        "webpack.config.js": config(`module: { rules: [${rule}] }`),
        "finder.cjs": telling(`(await this.getResolve()(this.context, "short")).split("/").pop()`),
        "src/other.js": "",
      }),
    );
    expect(ours.logs).toEqual(["other.js"]);
  });

  test("the config's loader option, and a loader's declared type", async () => {
    const rule = `{ test: /txt$/, use: "./typed.cjs" }`;
    await expectSameAsWebpack(
      project("", {
        "webpack.config.js": config(
          `loader: { own: 1, target: "mine", context: "/other" }, module: { rules: [${rule}] }`,
        ),
        "typed.cjs": telling("[this.own, this.target, this.context, this.loaders[0].type]"),
      }),
    );
  });

  test("options as a query and as JSON", async () => {
    const index = ["a=1&a=2&b&c=x%20y+z", '{"n":[1]}'].map(
      (query) => `console.log(require('!../loader.js?${query}!./a.txt'));`,
    );
    await expectSameAsWebpack(project(telling("{ ...this.getOptions() }"), { "src/index.js": index.join("") }));
  });

  test("pitching, data, raw content, maps and meta pass along the chain", async () => {
    await expectSameAsWebpack(
      project(
        `module.exports = function (bytes, map, meta) {
          return "module.exports = " + JSON.stringify([[...bytes], map.mappings, meta, this.data]).replaceAll(this.rootContext, "");
        };
        module.exports.raw = true;
        module.exports.pitch = (rest, before, data) => void Object.assign(data, { rest, before });`,
        {
          "webpack.config.js": rules(`{ test: /txt$/, use: ["./loader.js", "./answer.mjs?x", "./skipped.js"] }`),
          "answer.mjs": `export function pitch() { this.callback(null, "é", { mappings: "AAAA" }, { from: this.previousRequest }); }`,
          "skipped.js": `throw new Error("never loaded");`,
        },
      ),
    );
  });

  test.each([
    [{ size: 1, kind: "a", list: [{ name: "x" }], match: "/a/" }],
    [{ size: "1" }],
    [{ size: -1 }],
    [{ kind: "c" }],
    [{ list: [{}] }],
    [{ list: [] }],
    [{ match: 1 }],
    [{ folder: "relative" }],
    [{ other: 1 }],
  ])("the schema's verdict on %j", async (options) => {
    const schema = {
      type: "object",
      additionalProperties: false,
      definitions: { item: { type: "object", required: ["name"] } },
      properties: {
        size: { type: "integer", minimum: 0 },
        kind: { enum: ["a", "b"] },
        list: { type: "array", minItems: 1, items: { $ref: "#/definitions/item" } },
        match: { anyOf: [{ instanceof: "RegExp" }, { type: "string" }] },
        folder: { type: "string", absolutePath: true },
      },
    };
    const files = project(
      telling(`(() => { try { return this.getOptions(${JSON.stringify(schema)}) } catch { return "refused" } })()`),
    );
    files["webpack.config.js"] = rules(`{ test: /txt$/, loader: "./loader.js", options: ${JSON.stringify(options)} }`);
    await expectSameAsWebpack(files);
  });
});

describe("a loader at fault is one problem", () => {
  test.each([
    ["throws", `module.exports = () => {\n  throw new Error("boom");\n};`, { file: "loader.js", line: 2 }, "boom"],
    [
      "throws in a timer",
      `module.exports = function () {\n  this.async();\n  setTimeout(() => null.x);\n};`,
      { file: "loader.js", line: 3 },
      "null",
    ],
    [
      "rejects with a string",
      `module.exports = () => Promise.reject("no");`,
      { file: "src/a.txt" },
      "loader.js failed on src/a.txt: no",
    ],
    ["returns nothing", `module.exports = () => {};`, {}, "didn't return a Buffer or String, but undefined"],
    ["is none", `module.exports = {};`, {}, "It is not a loader"],
    ["has a syntax error", `\nmodule.exports = (;`, { file: "loader.js", line: 2 }, "Unexpected"],
    ["needs a package", `require("left-out/deep");`, { missingPackage: "left-out" }, "Cannot find module"],
    [
      "reports an error",
      `module.exports = function () { this.emitError(new Error("bad")); return ""; };`,
      { file: "src/a.txt" },
      "loader.js: bad",
    ],
    [
      "never calls back",
      `module.exports = function () { this.async(); };`,
      { file: "loader.js" },
      "on src/a.txt never finished",
    ],
  ])("that %s", async (_name, loader, expected, message) => {
    expect((await build(project(loader))).errors).toMatchObject([
      { ...expected, message: expect.stringContaining(message) },
    ]);
  });

  test("but one that waits for a long timer is left to finish", async () => {
    const loader = `module.exports = function () { setTimeout(this.async(), 1200, null, "module.exports = 1"); };`;
    expect((await run(project(loader))).logs).toEqual([1]);
  });
});

describe("a module is loaded again when", () => {
  test.each([
    ["a declared dependency changes", `(this.addDependency(__dirname + "/data/n.json"), 0)`],
    ["a file appears in a declared folder", `(this.addContextDependency(__dirname + "/data"), 0)`, { "data/new": "" }],
    ["a missing dependency appears", `(this.addMissingDependency(__dirname + "/data/new"), 0)`, { "data/new": "" }],
    ["a file that it read without saying so changes", `require("fs").readFileSync("data/n.json", "utf8")`],
    ["a file that it requires as it runs changes", `(await 0, require("./data/n.json"))`],
    [
      "a request that it resolved would now lead elsewhere",
      `await this.getResolve()(__dirname, "./data/n")`,
      { "data/n.js": "" },
    ],
  ])("%s", async (_name, expression, change = { "data/n.json": "2" }) => {
    const bundler = await open(project(telling(expression), { "data/n.json": "1", "other.js": "" }));
    expect((await bundler.build()).errors).toEqual([]);
    await bundler.write({ "other.js": "1" });
    expect((await bundler.build()).rebuilt).toBe(0);
    await bundler.write(change);
    expect((await bundler.build()).rebuilt).toBe(1);
  });
});

describe("extractSourceMap", () => {
  const map = JSON.stringify({
    version: 3,
    sourceRoot: "../lib",
    sources: ["one.coffee"],
    names: [],
    mappings: "AAAA",
  });
  const files = (url) => ({
    "webpack.config.js": config(`devtool: "source-map", module: { rules: [{ extractSourceMap: true }] }`),
    "src/index.js": `console.log(1);\n//# sourceMappingURL=${url}\n`,
    "src/index.map": map,
    "lib/one.coffee": "say ONE",
  });

  test.each(["index.map", `data:application/json;base64,${btoa(map)}`])("follows %s to the original", async (url) => {
    const { output, warnings } = await build(files(url));
    expect([warnings, JSON.parse(output["main.js.map"]).sourcesContent]).toEqual([
      [],
      expect.arrayContaining(["say ONE"]),
    ]);
  });

  test("a map that is missing is a warning", async () => {
    expect((await build(files("gone.map"))).warnings).toMatchObject([
      { file: "src/index.js", code: "source-map-unreadable" },
    ]);
  });
});
