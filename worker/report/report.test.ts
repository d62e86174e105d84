import { expect, test } from "vitest";
import { build, open, rules } from "../testing/build";

const THREE = {
  "src/index.js": `import "./a.js"; import "./b.js";`,
  "src/a.js": "console.log(1);",
  "src/b.js": "console.log(2);",
};

const byResource = ({ modules }) => Object.fromEntries(modules.map((module) => [module.resource, module]));

test("a module's entry stays the same object until it says something else", async () => {
  const bundler = await open(THREE);
  const first = byResource(await bundler.build());
  await bundler.write({
    "src/index.js": `import "./new.js"; import "./b.js"; import "./a.js";`,
    "src/new.js": "",
    "src/a.js": "console.log(3);",
  });
  const second = byResource(await bundler.build());
  expect(second["src/a.js"]).toBe(first["src/a.js"]);
  expect(second["src/b.js"]).toBe(first["src/b.js"]);
  expect(second["src/index.js"].size).toBeGreaterThan(first["src/index.js"].size);

  await bundler.write({ "src/a.js": "console.log(3 ;" });
  expect(byResource(await bundler.build())["src/a.js"].failed).toBe(true);
  expect(first["src/a.js"].failed).toBe(false);
});

test("a module's file leaves out the query, and its size is in bytes", async () => {
  const report = await build({
    "src/index.js": `import "./a.js?x#y"; import "data:text/javascript,1";`,
    "src/a.js": "// é€",
  });
  expect(byResource(report)["src/a.js?x#y"]).toMatchObject({ file: "src/a.js", size: 8 });
  expect(byResource(report)["data:text/javascript,1"].file).toBeUndefined();
});

test("rules keep their written index and count their matches", async () => {
  const report = await build({
    ...THREE,
    "webpack.config.js": rules("false", `{ test: /[ab]\\.js$/, oneOf: [{ test: /a\\.js/ }, { test: /c\\.js/ }] }`),
  });
  const own = report.rules.filter(({ isDefault }) => !isDefault);
  expect(own.map(({ id, parent, matches }) => [id, parent, matches])).toEqual([
    ["module.rules[1]", undefined, 2],
    ["module.rules[1].oneOf[0]", "module.rules[1]", 1],
    ["module.rules[1].oneOf[1]", "module.rules[1]", 0],
  ]);
});

test("keys and ids tell the configs apart", async () => {
  const { bundler, modules, chunks, errors } = await build({
    "src/index.js": `import "./a.txt";`,
    "src/a.txt": "not a script",
    "webpack.config.js": `module.exports = [
      { output: { filename: "one.js" }, module: { rules: [{ test: /txt$/, type: "asset/source" }] } },
      { output: { filename: "two.js" }, module: { rules: [{ test: /index/, sideEffects: true }] } },
    ];`,
  });
  expect(new Set(modules.map(({ key }) => key)).size).toBe(4);
  expect(chunks.map(({ id }) => id)).toEqual(["main", "[1]main"]);
  const broken = modules.find(({ failed }) => failed);
  expect(broken.config).toBe(1);
  expect(errors.map(({ module }) => module)).toEqual([broken.key]);
  expect((await bundler.explain(broken.key)).reasons.chain[0].key).toBe("[1]./src/index.js");
  expect(await bundler.inspect("modulesOfRule", "[1]module.rules[0]")).toEqual(["[1]./src/index.js"]);
  const places = (await bundler.inspect("rules")).filter(({ isDefault }) => !isDefault);
  expect(places.map(({ place }) => place.line)).toEqual([2, 3]);
});

test("questions are answered of the last build that reached a module", async () => {
  const bundler = await open(THREE);
  await expect(bundler.explain("./src/a.js")).rejects.toThrow("Nothing has been built yet");
  await bundler.build();
  await bundler.write({ "webpack.config.js": "module.exports = {" });
  expect((await bundler.build()).modules).toEqual([]);
  expect((await bundler.explain("./src/a.js")).module.resource).toBe("src/a.js");
  await expect(bundler.explain("./nope.js")).rejects.toThrow('no module with the key "./nope.js"');
  await expect(bundler.inspect("toString")).rejects.toThrow('no inspection "toString"');
});

test("every answer can cross to the page, whatever the config holds", async () => {
  const {
    bundler,
    output: _,
    ...report
  } = await build({
    "src/index.js": `import "./a.txt"; import("./a.txt?lazy");`,
    "src/a.txt": "1",
    "same.js": "module.exports = (text) => text;",
    "webpack.config.js": `const options = { run() {}, map: new Map(), big: 1n, get trap() { return Symbol(); } };
      options.self = options;
      ${rules(`{ test: (path) => path.endsWith("txt"), loader: "./same.js", options }`)}`,
  });
  const explanations = await Promise.all(report.modules.map(({ key }) => bundler.explain(key)));
  const questions = ["rules", "matrix", "chunks", "optimizations", "assets", "sizes", "changes", "timings"];
  const answers = [report, explanations, await Promise.all(questions.map((name) => bundler.inspect(name)))];
  expect(structuredClone(answers)).toEqual(answers);
  expect(explanations[1].verdict.loaders[0].options).toBe(
    "{ run: run() {}, map: (Map), big: 1n, trap: (getter), self: (circular) }",
  );
});

test("filesRead names what the build read, and nothing else", async () => {
  const { bundler } = await build({
    ...THREE,
    "src/unused.js": "",
    "src/package.json": "{}",
    "other/package.json": "{}",
    "data/deep/words.txt": "",
    "loader.js": `module.exports = function (text) { this.addContextDependency("/project/data"); return text; };`,
    "options.js": "",
    "webpack.config.js": `require("./options.js"); ${rules(`{ test: /a\\.js$/, use: "./loader.js" }`)}`,
  });
  expect((await bundler.inspect("filesRead")).sort()).toEqual(
    [
      ...Object.keys(THREE),
      "src/package.json",
      "data/deep/words.txt",
      "loader.js",
      "options.js",
      "webpack.config.js",
    ].sort(),
  );
});

test("a fault that is found while generating names its module's file", async () => {
  const { errors } = await build({
    "src/index.js": `import a from "./a.unknown"; console.log(a);`,
    "src/a.unknown": "",
    "webpack.config.js": rules(`{ test: /unknown/, type: "asset/inline" }`),
  });
  expect(errors).toMatchObject([{ file: "src/a.unknown" }]);
});
