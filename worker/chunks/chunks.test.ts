import { describe, expect, test } from "vitest";
import { build, config, open, outputOf } from "../testing/build";
import { layoutFromWebpack, layoutOf } from "../testing/chunks";
import { requireIn } from "../testing/node";

const padded = (size, code = "") => `${code}\nconsole.log("${"x".repeat(size)}");`;
const lazy = (...names) => names.map((name) => `import(/* webpackChunkName: "${name}" */ "./${name}.js");`).join("\n");

/** Expects webpack's chunks, under webpack's file names. */
async function expectSameChunks(files, mode = "development") {
  const project = { "webpack.config.js": config("optimization: { minimize: false }"), ...files };
  const [ours, theirs] = [await layoutOf(project, { mode }), await layoutFromWebpack(project, { mode })];
  expect(ours.errors).toEqual([]);
  expect(ours.layout).toEqual(theirs.layout);
  expect(Object.keys(ours.output).sort()).toEqual(Object.keys(theirs.output).sort());
  return ours;
}

const decisionsOf = async ({ bundler }) => (await bundler.inspect("chunks")).decisions.join("\n");

describe("placing modules", () => {
  test("a module is left out only if every parent has it", async () => {
    const { layout } = await expectSameChunks({
      "src/index.js": `import "./a.js"; ${lazy("x", "y")}`,
      "src/x.js": `import "./a.js"; import "./b.js"; ${lazy("z")}`,
      "src/y.js": lazy("z"),
      "src/z.js": 'import "./a.js"; import "./b.js";',
      "src/a.js": padded(1),
      "src/b.js": padded(1),
    });
    expect(layout).toContain("z: src/b.js src/z.js");
  });

  test("split points with the same modules share a chunk, and one with none has no chunk", async () => {
    const built = await expectSameChunks({
      "src/index.js": 'import "./a.js"; import("./a.js"); import("./b.js"); import("./c.js");',
      "src/a.js": padded(1),
      "src/b.js": 'import "./c.js"; console.log("b");',
      "src/c.js": 'import "./b.js"; console.log("c");',
    });
    expect(built.layout).toHaveLength(2);
    expect(await decisionsOf(built)).toMatch(
      /Removed the chunk of \.\/src\/a\.js[^]*2 split points need the very same/,
    );
  });

  test.each(["false", '{ chunks: "all", minSize: 0, cacheGroups: { shared: { test: /tools/, name: "tools" } } }'])(
    "an entry gets only the imports that its own use of a shared module needs, with splitChunks %s",
    async (splitChunks) => {
      const { layout, output } = await expectSameChunks(
        {
          "package.json": "{}",
          "src/a.js": 'import { light } from "./tools.js"; log(light());',
          "src/b.js": 'import { heavy } from "./tools.js"; log(heavy());',
          "src/tools.js":
            'import { work } from "./work.js"; export const light = () => "light"; export const heavy = () => work();',
          "src/work.js": 'export const work = () => "heavy";',
          "webpack.config.js": config(`entry: { a: "./src/a.js", b: "./src/b.js" }, target: "node",
            optimization: { minimize: false, splitChunks: ${splitChunks} }`),
        },
        "production",
      );
      const logs = [];
      ["./a.js", "./b.js"].forEach(requireIn(output, { log: (text) => logs.push(text) }));
      expect(logs).toEqual(["light", "heavy"]);
      expect(layout.filter((line) => line.includes("work.js"))).toEqual([expect.stringMatching(/^b:/)]);
    },
  );

  test("a chain of 2,000 split points does not overflow the stack", async () => {
    const files = Array.from({ length: 2000 }, (_, i) => [`src/${i}.js`, i < 1999 ? `import("./${i + 1}.js");` : ""]);
    const bundler = await open({
      ...Object.fromEntries(files),
      "webpack.config.js": config('entry: "./src/0.js", devtool: false'),
    });
    const { errors, chunks } = await bundler.build();
    expect([errors, chunks.length]).toEqual([[], 2000]);
  }, 60_000);

  test.each([
    ["entry-depend-on-unknown", 'a: { import: "./a.js", dependOn: "c" }'],
    ["entry-depend-on-circular", 'a: { import: "./a.js", dependOn: "b" }, b: { import: "./a.js", dependOn: "a" }'],
    ["entry-depend-on-with-runtime", 'a: "./a.js", b: { import: "./a.js", dependOn: "a", runtime: "r" }'],
    ["entry-runtime-is-entry", 'a: "./a.js", b: { import: "./a.js", runtime: "a" }'],
    ["chunk-name-is-entry", 'a: "./lazy.js"'],
  ])("%s", async (code, entries) => {
    const { errors } = await build({
      "webpack.config.js": config(`entry: { ${entries} }`),
      "a.js": "",
      "lazy.js": lazy("a"),
    });
    expect(errors.map((error) => error.code)).toEqual([code]);
  });
});

describe("splitChunks", () => {
  const pages = (size) => ({
    "src/index.js": lazy("a", "b"),
    "src/a.js": padded(21_000, 'import "lib";'),
    "src/b.js": padded(21_000, 'import "lib";'),
    "node_modules/lib/index.js": padded(size),
  });

  test.each(["development", "production"])("a large package gets a chunk of its own in %s", async (mode) => {
    const built = await expectSameChunks(pages(25_000), mode);
    expect(await decisionsOf(built)).toMatch(/"defaultVendors" moved 1 module \(25,0\d\d bytes\) out of "a" and "b"/);
  });

  test("a small one stays, and the reason is kept", async () => {
    expect(await decisionsOf(await expectSameChunks(pages(500)))).toMatch(
      /did not split .* is less than minSize, 10,000 bytes/,
    );
  });

  test("functions are given modules and chunks that answer as webpack's do", async () => {
    const group = `{
      test: (module) => module.type.startsWith("javascript") && module.size() > 100 && /lib/.test(module.resource),
      name: (module, chunks, key) => [key, module.context.split("/").pop(), ...chunks.map((chunk) => chunk.name)].join("-"),
      chunks: (chunk) => !chunk.canBeInitial(),
      enforce: true,
    }`;
    const { layout } = await expectSameChunks({
      ...pages(500),
      "webpack.config.js": config(`optimization: { splitChunks: { cacheGroups: { own: ${group} } } }`),
    });
    expect(layout).toContain("own-lib-a-b: node_modules/lib/index.js");
  });

  test.each([0, 2500, 4000])("maxSize cuts where webpack does, with minSize %i", async (minSize) => {
    const names = ["a/one", "a/two", "a/three", "b/one", "b/deep/one", "b/deep/two", "c", "large"];
    const files = names.map((name, i) => [`src/${name}.js`, padded(name === "large" ? 9000 : 900 + 170 * i)]);
    const { layout } = await expectSameChunks({
      ...Object.fromEntries(files),
      "src/index.js": names.map((name) => `import "./${name}.js";`).join("\n"),
      "webpack.config.js": config(
        `optimization: { splitChunks: { chunks: "all", minSize: ${minSize}, maxSize: 4000 } }`,
      ),
    });
    expect(layout.length).toBeGreaterThan(2);
  });

  test("a group cannot take the name of a chunk that does not load first", async () => {
    const { errors } = await build({
      ...pages(500),
      "webpack.config.js": config(
        'optimization: { splitChunks: { cacheGroups: { x: { test: /lib/, name: "a", enforce: true } } } }',
      ),
    });
    expect(errors.map(({ code }) => code)).toEqual(["cache-group-name-taken"]);
  });
});

describe("ids", () => {
  const files = {
    "src/index.js":
      'import("./a.js"); import("./b.js"); import("./b.js?again"); import(/* webpackChunkName: "named" */ "./c.js");',
    "src/a.js": 'import "./c.js"; console.log("a");',
    "src/b.js": padded(1),
    "src/c.js": padded(1),
  };

  test.each(["natural", "named", "deterministic", "size", "total-size"])("%s chunk ids are webpack's", async (ids) => {
    const options = `output: { chunkFilename: "[id].[name].js" }, optimization: { chunkIds: "${ids}", minimize: false }`;
    await expectSameChunks({ ...files, "webpack.config.js": config(options) }, "production");
  });

  test("records keep the ids of an earlier build", async () => {
    const options =
      'recordsPath: __dirname + "/records.json", optimization: { chunkIds: "natural", moduleIds: "natural" }';
    const bundler = await open({ ...files, "webpack.config.js": config(options) });
    const recordsOf = async () => JSON.parse((await outputOf(bundler, await bundler.build()))["../records.json"]);
    const before = await recordsOf();
    const changed = `import("./d.js"); ${files["src/index.js"].replace('import("./a.js");', "")}`;
    await bundler.write({ "records.json": JSON.stringify(before), "src/index.js": changed, "src/d.js": "" });
    const after = await recordsOf();
    expect(after.modules.byIdentifier["./src/b.js"]).toBe(before.modules.byIdentifier["./src/b.js"]);
    expect(after.chunks.byName).toEqual(before.chunks.byName);
    expect(before.modules.usedIds).not.toContain(after.modules.byIdentifier["./src/d.js"]);
  });
});
