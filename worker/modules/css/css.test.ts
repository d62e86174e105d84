import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { build, config, open, outputOf, run } from "../../testing/run";
import { runWithWebpack } from "../../testing/webpack";

const squeeze = (css) =>
  String(css ?? "")
    .replace(/\/\*[^]*?\*\//g, "")
    .replace(/\s+/g, " ")
    .replace(/ ?([{};]) ?/g, "$1")
    .replace(/url\("(https?:[^"]*)"\)/g, "url($1)")
    .trim();

const project = (files, options = "") => ({
  "webpack.config.js": config(`devtool: false, experiments: { css: true }, output: { uniqueName: "u" }, ${options}`),
  "src/index.js": `import * as names from "./a.module.css"; console.log({ ...names });`,
  "src/dot.png": "dot",
  ...files,
});

/** Expects the same stylesheet, logs and numbers of faults from both bundlers. */
async function compare(files, options) {
  const ours = await run(project(files, options), { tolerant: true });
  const theirs = await runWithWebpack(project(files, options));
  const comparable = ({ output, logs, errors, warnings }) => ({
    css: squeeze(output["main.css"]),
    files: Object.keys(output).sort(),
    logs,
    faults: [errors.length, warnings.length],
  });
  expect(comparable(ours)).toEqual(comparable(theirs));
  return ours;
}

const plain = (css, more) => ({ "src/index.js": `import "./a.css";`, "src/a.css": css, ...more });

describe("as webpack does", () => {
  test("@import puts a sheet under its conditions, and under those of the imports before it", () =>
    compare(
      plain(
        `@layer first; @import "b.css" layer(one) supports(display: grid) print; @import url(b.css); @import "c.css" layer;
         .a { top: 0 } @import "late.css";`,
        { "src/b.css": `@import "c.css" (min-width: 1px); .b { top: 1px }`, "src/c.css": ".c { top: 2px }" },
      ),
    ));

  test("a remote @import goes to the top", () =>
    compare(plain(`@import "b.css"; @import url(https://fonts.test/a.css) screen; .a {}`, { "src/b.css": ".b {}" })));

  test("url() names assets, except where it is remote, empty, a fragment or ignored", () =>
    compare(
      plain(
        `.a { background: url(dot.png), url("./other.png?q#f"), url(), url(#id), url(https://a.test/b.png), image-set("dot.png" 1x),
           url(a%20b.png), /* webpackIgnore: true */ url(absent.png); content: "url(absent.png)" }
         @supports (background: url(dot.png)) { .b { mask: url(data:image/png;base64,AAAA) } }`,
        { "src/a b.png": "spaced", "src/other.png": "other" },
      ),
    ));

  test("selectors are scoped, except where they are global", () =>
    compare({
      "src/a.module.css": `.a, #b > :global(.c) :global .d :local .e, p.f:not(.g, :global(.h)), [class="i"], [class~=r], [class^="s"], [href=".t"] { top: 0 }
        .j\\:k { & .l { top: 0 } .m:nth-child(2 of .n) { top: 0 } } @scope (.o) to (.p) { .q { top: .5px } }`,
    }));

  const names = `.a { animation: 1s ease spin, none, ease ease, global(g) 2s; --own: var(--other, var(--far from global)) }
    @keyframes spin { 50.5% { top: 0 } } @keyframes :global(g) {} @property --typed { syntax: "*" }
    @counter-style dots { system: cyclic } @container box (width > 0) { .b { container: box / inline-size; list-style: dots inside } }
    .c { counter-reset: n 1; content: counter(n, upper-roman); grid-template: [top] "h h" 1fr ". m" / auto; grid-row: span top }
    .d { view-transition-name: hero } ::view-transition-old(hero) { color: --pick(1) } @function --pick() { result: red }`;
  test("other names are scoped", () => compare({ "src/a.module.css": names }));

  test("parser options leave each kind of name alone", () =>
    compare(
      { "src/a.module.css": names.replace(/:?global\((g)\)| from global/g, "$1") },
      `module: { parser: { "css/auto": { animation: false, container: false, customIdents: false, dashedIdents: false, function: false, grid: false } } }`,
    ));

  test("composes, @value and ICSS pass names and values between modules", () =>
    compare({
      "src/b.css": `.base { --shared: 1 } .wide { composes: base } @value gap: 10px; @value narrow: (max-width: 1px);`,
      "src/a.module.css": `@value path: "./b.css"; @value gap, narrow as small from path; @value picture: url(dot.png);
        :import("./b.css") { other: base } :export { same: gap; text: calc(gap * 2) }
        .a { composes: wide from "./b.css"; composes: free from global; margin: gap; background: picture }
        .b { composes: a; top: var(--shared from "./b.css") } @media small { .other { top: 0 } }`,
    }));

  test("a bare :global takes the space after it, and holds past commas in brackets", () =>
    compare({ "src/a.module.css": ".a:global .b, .c:is(:global .d, .e), .f:global.g { top: 0 }" }));

  test("a module has the same names under any conditions, and a @value may stand for a class", () =>
    compare({
      "src/a.module.css": `@import "b.css" print; @import "b.css" layer(x); @import nonsense; @value a: other; .a { top: 0 }`,
      "src/b.css": ".b { top: 0 }",
    }));

  test("localIdentName takes the parts of a path, and url() the text of asset/source", () =>
    compare(
      { "src/a.module.css": ".a { background: url(dot.png) }" },
      `module: { rules: [{ test: /png$/, type: "asset/source" }], generator: { "css/auto": { localIdentName: "[path][name]__[local]" } } }`,
    ));

  test("mistakes in a module are warned of", async () => {
    const { warnings } = await compare({
      "src/b.css": ".b {}",
      "src/a.module.css": `.a .c { composes: a }\n.d { composes: absent; composes: gone from "./b.css" }\n@keyframes d {}`,
    });
    expect(warnings.map(({ code, line }) => `${code} ${line}`).sort()).toEqual([
      "css-export-clash 3",
      "css-misplaced-composes 1",
      "css-name-not-found 2",
      "css-name-not-found 2",
    ]);
  });

  test("custom media and selectors are spelled out", () =>
    compare(
      plain(`@custom-media --either (color), not (hover); @custom-media --tv screen; @custom-selector :--title h1, h2;
        @media (--tv) and (--later), (--unknown) { a:--title { top: 0 } } @custom-media --later (width > 1px);`),
    ));

  test.each(["camel-case", "camel-case-only", "dashes", "dashes-only"])("exportsConvention: %s", (convention) =>
    compare(
      { "src/a.module.css": ".top-bar {} .side_bar {} .Big-one {} .a1b {} .x--y__z {}" },
      `module: { generator: { "css/auto": { exportsConvention: "${convention}", localIdentName: "[name]_[local]" } } }`,
    ),
  );
});

test("sheets that import each other under conditions have an end", async () => {
  const { output, errors } = await build(
    project(plain(`@import "b.css" print; .a {}`, { "src/b.css": `@import "a.css" screen; .b {}` })),
  );
  expect(errors).toEqual([]);
  expect(squeeze(output["main.css"])).toContain("@media print{.b{}}");
});

test("exportType gives the text with its imports, or puts it in style elements", async () => {
  const rule = (type) => `{ resourceQuery: /${type}/, parser: { exportType: "${type}" } }`;
  const { logs, output } = await run(
    project(
      {
        "src/a.css": `@import "b.css" print; .a { background: url(dot.png) }`,
        "src/b.css": ".b {}",
        "src/index.js": `import text from "./a.css?text"; import "./a.css?style";
          console.log(text); console.log([...document.querySelectorAll("style")].map((each) => each.textContent).join(""));`,
      },
      `module: { rules: [${rule("text")}, ${rule("style")}] }`,
    ),
  );
  const expected = expect.stringMatching(/^@media print{\.b{}}\.a{background: url\(https:\/\/site\.test\/\w+\.png\)}$/);
  expect(logs.map(squeeze)).toEqual([expected, expected]);
  expect(output["main.css"]).toBeUndefined();
});

test("a source map leads from a scoped name to its place", async () => {
  const { output } = await build(project({ "src/a.module.css": ".a {}\n\n  .b {}" }, `devtool: "source-map"`));
  const lines = output["main.css"].toString().split("\n");
  const line = lines.findIndex((text) => text.includes("css-b"));
  const map = new TraceMap(output["main.css.map"].toString());
  expect(originalPositionFor(map, { line: line + 1, column: lines[line].indexOf(".") })).toMatchObject({
    source: expect.stringContaining("src/a.module.css"),
    line: 3,
  });
});

test("an edit reaches the sheets that took a value or an asset's name from the file", async () => {
  const bundler = await open(
    project({
      "src/a.module.css": `@value gap from "./b.css"; .a { margin: gap; background: url(dot.png) }`,
      "src/b.css": `@value gap from "./c.css";`,
      "src/c.css": "@value gap: 1px;",
    }),
  );
  await bundler.build();
  for (const changes of [{ "src/c.css": "@value gap: 2px;" }, { "src/dot.png": "another" }]) {
    await bundler.write(changes);
    const output = await outputOf(bundler, await bundler.build());
    const picture = Object.keys(output).find((name) => name.endsWith(".png"));
    expect(squeeze(output["main.css"])).toContain(`margin: 2px;background: url(${picture})`);
  }
});

test("a missing import or asset is one error at its place", async () => {
  const { errors } = await build(project(plain(`@import "gone.css";\n.a { background: url(gone.png) }`)));
  expect(errors.map(({ code, file, line }) => [code, file, line])).toEqual([
    ["module-not-found", "src/a.css", 1],
    ["module-not-found", "src/a.css", 2],
  ]);
});
