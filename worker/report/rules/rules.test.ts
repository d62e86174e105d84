import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { build, config, rules } from "../../testing/build";

const SAME = "module.exports = (text) => text;";

async function verdictOf(request, webpackConfig, files = {}) {
  const { bundler, modules } = await build({
    "src/index.js": `import ${JSON.stringify(request)};`,
    "src/a.txt": "1",
    "same.js": SAME,
    "webpack.config.js": webpackConfig,
    ...files,
  });
  const { verdict } = await bundler.explain(modules[1].key);
  const setting = (name) => verdict.settings.find((each) => each.name === name);
  return { ...verdict, own: verdict.rules.filter(({ isDefault }) => !isDefault), setting };
}

describe("the trace", () => {
  test("names the condition that failed, the input that it saw and the part that matched", async () => {
    const { own, issuer } = await verdictOf(
      "./a.txt?x",
      rules(`{ test: /\\.txt$/, include: "/project/lib", resourceQuery: /x/ }`),
    );
    expect(issuer).toBe("src/index.js");
    expect(own[0].outcome).toBe("failed");
    expect(own[0].conditions).toMatchObject([
      { key: "test", input: "/project/src/a.txt", outcome: "matched", note: { span: [14, 18] } },
      { key: "include", outcome: "failed", holds: false, note: { text: '"/project/lib"' } },
      { key: "resourceQuery", input: "?x", outcome: "not tried", holds: true },
    ]);
  });

  test("says why a rule was not tried, and whether it would have matched", async () => {
    const { own } = await verdictOf(
      "./a.txt",
      rules(
        `{ oneOf: [{ test: /txt/ }, { test: /a\\./, rules: [{ test: /src/ }] }, { test: /png/ }] }`,
        `{ test: /png/, rules: [{ test: /txt/ }] }`,
      ),
    );
    expect(
      own.filter(({ blocked }) => blocked).map(({ path, blocked, shadowed }) => [path, blocked, shadowed]),
    ).toEqual([
      ["module.rules[0].oneOf[1]", { by: "module.rules[0].oneOf[0]", because: "oneOf" }, true],
      ["module.rules[0].oneOf[1].rules[0]", { by: "module.rules[0].oneOf[1]", because: "parent" }, true],
      ["module.rules[0].oneOf[2]", { by: "module.rules[0].oneOf[0]", because: "oneOf" }, false],
      ["module.rules[1].rules[0]", { by: "module.rules[1]", because: "parent" }, false],
    ]);
  });

  test("survives a condition that throws when it is only looked at", async () => {
    const { own } = await verdictOf(
      "./a.txt",
      rules(`{ test: /png/, issuer(path) { if (path) throw new Error("no"); } }`),
    );
    expect(own[0].conditions[1]).toMatchObject({ outcome: "not tried", holds: false });
    expect(own[0].conditions[1].note.text).toContain("throws: no");
  });

  test("keeps the build's verdict when a condition changes its mind", async () => {
    const { own } = await verdictOf(
      "./a.txt",
      `let asked = 0; ${rules(`{ test: (path) => path.endsWith("txt") && !asked++, type: "asset/source" }`)}`,
    );
    expect(own[0].conditions[0]).toMatchObject({ outcome: "matched", holds: true, note: { matched: true } });
  });

  test("agrees with the matrix and the counts for random rules", async () => {
    const test = fc.constantFrom("/a/", "/b\\./", "/txt$/", "/js$/", "undefined");
    const { rule } = fc.letrec((tie) => ({
      list: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie("rule"), { maxLength: 3 })),
      rule: fc
        .tuple(test, test, tie("list"), tie("list"))
        .map(
          ([a, b, nested, oneOf]) =>
            `{ test: ${a}, exclude: ${b}, rules: [${nested.join()}], oneOf: [${oneOf.join()}] }`,
        ),
    }));
    const property = fc.asyncProperty(fc.array(rule, { maxLength: 3 }), async (list) => {
      const report = await build({
        "src/index.js": `import "./a.txt"; import "./b.js";`,
        "src/a.txt": "",
        "src/b.js": "",
        "webpack.config.js": rules(...list),
      });
      const matrix = await report.bundler.inspect("matrix");
      const traces = await Promise.all(
        matrix.keys.map(async (key) => (await report.bundler.inspect("verdict", key)).rules),
      );
      const codeOf = ({ outcome, conditions }) =>
        ({ "not tried": 0, matched: 1 })[outcome] ?? 2 + conditions.findIndex(({ holds }) => !holds);
      expect([...matrix.verdicts]).toEqual(traces.flat().map(codeOf));
      const counts = report.rules.map((_, i) => traces.filter((trace) => trace[i].outcome === "matched").length);
      expect(report.rules.map(({ matches }) => matches)).toEqual(counts);
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

describe("settings", () => {
  test("say which rule set them and which they overrode", async () => {
    const { setting } = await verdictOf(
      "./a.txt",
      config(`module: {
        parser: { asset: { dataUrlCondition: { maxSize: 1 } } },
        rules: [
          { test: /txt/, type: "asset/source", resolve: { extensions: [".a"] } },
          { test: /txt/, type: "asset", parser: { dataUrlCondition: { maxSize: 2 } } },
        ] }`),
    );
    expect(setting("type")).toMatchObject({
      value: '"asset"',
      origin: { rule: "module.rules[1]" },
      overrode: [{ value: '"asset/source"', origin: { rule: "module.rules[0]" } }],
    });
    expect(setting("parser.dataUrlCondition.maxSize")).toMatchObject({
      value: "2",
      overrode: [{ value: "1", origin: { label: "module.parser.asset" } }],
    });
    expect(setting("resolve.extensions")).toMatchObject({ value: '[".a"]', origin: { rule: "module.rules[0]" } });
  });

  test("let a function take the place of a group of options", async () => {
    const { setting } = await verdictOf(
      "./a.txt",
      rules(`{ test: /txt/, type: "asset", parser: { dataUrlCondition: () => true } }`),
    );
    expect(setting("parser.dataUrlCondition.maxSize")).toBeUndefined();
    expect(setting("parser.dataUrlCondition").overrode[0].value).toBe("parser.dataUrlCondition.maxSize: 8096");
  });

  test('show a list with "..." as it was filled in', async () => {
    const { setting } = await verdictOf(
      "./a.txt",
      rules(`{ resolve: { extensions: [".a"] } }`, `{ resolve: { extensions: [".b", "..."] } }`),
    );
    expect(setting("resolve.extensions")).toMatchObject({ value: '[".b", ".a"]', overrode: [{ value: '[".a"]' }] });
  });

  test("blame the prefix and package.json where no rule decided", async () => {
    const { setting, dropped } = await verdictOf(
      "!!./a.txt",
      rules(`{ test: /txt/, type: "asset", use: "./same.js" }`),
      {
        "package.json": `{ "sideEffects": false }`,
      },
    );
    expect(setting("type").origin.label).toContain('"!!"');
    expect(setting("type").overrode[0].value).toBe('"asset"');
    expect(setting("sideEffects")).toMatchObject({ value: "false", origin: { label: "package.json" } });
    expect(dropped).toMatchObject([{ name: "./same.js", origin: { rule: "module.rules[0]" } }]);
  });
});

describe("what if", () => {
  const project = () =>
    build({
      "src/index.js": `import "./a.js";`,
      "src/a.js": "",
      "src/b.md": "",
      "src/odd#name.svg": "",
      "webpack.config.js": config(`resolve: { alias: { "@": "/project/src" } }, module: { rules: [
        { test: /svg$/, issuer: /css$/, type: "asset/inline" },
        { test: /md$/, use: "no-such-loader", type: "asset/source" },
      ] }`),
    });

  test("judges a file and an issuer that do not exist", async () => {
    const { bundler } = await project();
    const answer = await bundler.inspect("whatIf", { request: "../x.svg?q", issuer: "styles/deep/a.css" });
    expect(answer).toMatchObject({ resource: "styles/x.svg?q", type: "asset/inline", module: undefined });
    expect(answer.notFound.message).toContain("x.svg");
    const url = await bundler.inspect("whatIf", { request: "@/y.svg", issuer: "src/a.js", dependency: "url" });
    expect(url).toMatchObject({ resource: "src/y.svg", type: "asset/resource" });
  });

  test("resolves as the build does, and changes nothing in it", async () => {
    const { bundler, modules } = await project();
    expect(await bundler.inspect("whatIf", { request: "@/a" })).toMatchObject({
      module: "./src/a.js",
      notFound: undefined,
    });
    expect(await bundler.inspect("whatIf", { file: "src/odd#name.svg" })).toMatchObject({ notFound: undefined });
    expect(await bundler.build()).toMatchObject({ modules, rebuilt: 0 });
    await expect(bundler.inspect("whatIf", { request: "" })).rejects.toThrow("no request");
  });

  test("still gives the trace when a loader is missing", async () => {
    const { bundler } = await project();
    const { verdict, error, notFound } = await bundler.inspect("whatIf", { file: "src/b.md" });
    expect(notFound).toBeUndefined();
    expect(error.message).toContain("no-such-loader");
    expect(verdict).toMatchObject({ type: "asset/source", loaders: [{ name: "no-such-loader" }] });
    expect(verdict.rules.at(-1).outcome).toBe("matched");
  });
});

test("importAt tells equal requests apart, and finds them after a loader has moved them", async () => {
  const text = `import "./a.txt";\nnew URL("./a.txt", import.meta.url);\nimport "./moved.js"; import "./gone.js";`;
  const { bundler } = await build({
    "src/index.js": text,
    "src/a.txt": "",
    "src/moved.js": `import "./a.txt";`,
    "pad.js": `module.exports = (text) => "/* a long comment in front of it */" + text;`,
    "webpack.config.js": rules(`{ test: /moved/, use: "./pad.js" }`),
  });
  const at = (offset, file = "src/index.js") => bundler.inspect("importAt", file, offset);
  expect(await at(10)).toMatchObject({ start: 8, end: 15, module: { type: "javascript/auto" } });
  expect(await at(text.lastIndexOf("a.txt"))).toMatchObject({ module: { type: "asset/resource" } });
  expect(await at(text.indexOf("moved"))).toMatchObject({ rules: ["module.rules[0]"] });
  expect(await at(text.indexOf("gone"))).toMatchObject({ request: "./gone.js", module: undefined });
  expect(await at(10, "src/moved.js")).toMatchObject({ start: 8, module: { resource: "src/a.txt" } });
  expect(await at(2)).toBeUndefined();
});
