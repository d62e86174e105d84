import { describe, expect, test } from "vitest";
import { build, config, open, rules } from "../testing/run";

async function mainAfter(bundler, changes = {}) {
  await bundler.write(changes);
  expect((await bundler.build()).errors).toEqual([]);
  return String(Buffer.from(await bundler.read("dist/main.js")));
}

const withLoaders = (test, ...loaders) => rules(`{ test: ${test}, use: ${JSON.stringify(loaders)} }`);

describe("an edit to a tool's own settings reaches the next build", () => {
  test("Browserslist, and a PostCSS config that appears", async () => {
    const bundler = await open({
      "webpack.config.js": withLoaders("/css$/", "css-loader", "postcss-loader"),
      "package.json": `{ "browserslist": "safari 12" }`,
      "src/index.js": `import "./a.css"`,
      "src/a.css": "a { clip-path: none }",
    });
    expect(await mainAfter(bundler)).not.toContain("-webkit-clip");
    const postcss = `module.exports = { plugins: [require("autoprefixer")] };`;
    expect(await mainAfter(bundler, { "postcss.config.js": postcss })).toContain("-webkit-clip");
    expect(await mainAfter(bundler, { "package.json": `{ "browserslist": "chrome 120" }` })).not.toContain(
      "-webkit-clip",
    );
  });

  test("Babel's config, and a plugin that it loads from the project", async () => {
    const plugin = (text) =>
      `module.exports = () => ({ visitor: { StringLiteral({ node }) { node.value = "${text}" } } });`;
    const bundler = await open({
      "webpack.config.js": withLoaders("/index/", "babel-loader"),
      "babel.config.js": `module.exports = (api) => (api.cache(true), { plugins: [] });`,
      "plugin.js": plugin("FIRST"),
      "src/index.js": `console.log("PLAIN")`,
    });
    expect(await mainAfter(bundler)).toContain("PLAIN");
    expect(await mainAfter(bundler, { ".babelrc": `{ "plugins": ["./plugin.js"] }` })).toContain("FIRST");
    expect(await mainAfter(bundler, { "plugin.js": plugin("SECOND") })).toContain("SECOND");
  });

  test("a Sass partial, without the other modules being loaded again", async () => {
    const bundler = await open({
      "webpack.config.js": rules(`{ test: /scss$/, type: "asset/source", use: "sass-loader" }`),
      "src/index.js": `import "./a.scss"; import "./b.scss";`,
      "src/a.scss": `@use "gap"; a { top: gap.$size }`,
      "src/b.scss": "b { top: 0 }",
      "src/_gap.scss": "$size: 1px;",
    });
    await bundler.build();
    await bundler.write({ "src/_gap.scss": "$size: 22px;" });
    expect((await bundler.build()).rebuilt).toBe(1);
    expect(await mainAfter(bundler)).toContain("22px");
    await bundler.write({ "src/_gap.scss": "\n$size: $none;" });
    expect((await bundler.build()).errors).toMatchObject([{ file: "src/_gap.scss", line: 2, column: 8 }]);
  });
});

test("TypeScript's errors are problems that follow edits to sources, to types alone and to tsconfig.json", async () => {
  const tsconfig = (strict) =>
    JSON.stringify({
      compilerOptions: { strict, module: "esnext", moduleResolution: "bundler", lib: ["es5"], types: [] },
    });
  const bundler = await open({
    "webpack.config.js": config(`entry: "./src/index.ts", module: { rules: [{ test: /ts$/, use: "ts-loader" }] }`),
    "tsconfig.json": tsconfig(false),
    "src/index.ts": `import type { Size } from "./size";\nexport const size: Size = "big";\nexport const same = (it) => it;`,
    "src/size.ts": "export type Size = number;",
  });
  const errorsAfter = async (changes) => {
    await bundler.write(changes);
    return (await bundler.build()).errors.map(
      ({ file, line, message }) => `${file}:${line} ${/TS\d+/.exec(message)?.[0]}`,
    );
  };
  expect(await errorsAfter({})).toEqual(["src/index.ts:2 TS2322"]);
  expect(await errorsAfter({ "src/size.ts": "export type Size = string;" })).toEqual([]);
  expect(await errorsAfter({ "tsconfig.json": tsconfig(true) })).toEqual(["src/index.ts:3 TS7006"]);
  expect(await errorsAfter({ "src/index.ts": "export {};" })).toEqual([]);
});

describe("a fault that a real loader finds is one problem at its line", () => {
  test.each([
    ["css-loader", "a.css", "a {}\nb { color: red", { line: 2, column: 1 }],
    ["postcss-loader", "a.css", "a {}\n  b { color: red", { line: 2, column: 3 }],
    ["less-loader", "a.less", "\na { top: @none }", { line: 2, column: 10 }],
    ["babel-loader", "a.js", "\nlet a = ;", { line: 2, column: 9 }],
  ])("%s", async (loader, name, text, place) => {
    const files = { "src/index.js": `import "${loader}!./${name}"`, [`src/${name}`]: text };
    if (loader === "postcss-loader") files[".postcssrc"] = `{ "plugins": { "autoprefixer": {} } }`;
    expect((await build(files)).errors).toMatchObject([{ code: "loader-threw", file: `src/${name}`, ...place }]);
  });

  test("a preset that is not there can be installed", async () => {
    const files = {
      "src/index.js": `import "babel-loader!./a.js"`,
      "src/a.js": "",
      ".babelrc": `{ "presets": ["@babel/preset-flow"] }`,
    };
    expect((await build(files)).errors).toMatchObject([{ missingPackage: "@babel/preset-flow" }]);
  });
});

describe("a spelling from an old tutorial is refused, with today's", () => {
  test.each([
    [
      `"css-loader?modules"`,
      /options\.modules should be .*\n.*write \{ loader: "css-loader", options: \{ modules: true \} \}/,
    ],
    [`{ loader: "html-loader", options: { attrs: ["a:href"] } }`, /unknown property 'attrs'.*\n.*sources: \{ list:/],
    [`{ loader: "css-loader", options: { localIdentName: "[local]" } }`, /modules: \{ localIdentName/],
    [`{ loader: "css-loader", options: { importLoader: 1 } }`, /Did you mean 'importLoaders'/],
  ])("%s", async (use, message) => {
    const { errors } = await build({
      "webpack.config.js": rules(`{ test: /txt$/, use: [${use}] }`),
      "src/index.js": `import "./a.txt"`,
      "src/a.txt": "",
    });
    expect(errors).toHaveLength(1);
    expect(errors[0].message).toContain("does not match the API schema");
    expect(errors[0].message).toMatch(message);
  });
});
