import { built, editorLines, goTo, openProject } from "./page";
import { expect, test } from "./site";

const config = (options) => `module.exports = { mode: "development", ${options} };`;
const rules = (...list) => config(`module: { rules: [${list.join(", ")}] }`);
const SOURCE = 'type: "asset/source"';
const STYLE_LOADERS = `use: ["style-loader", "css-loader"]`;

/** A project that logs "mended" only once its fault is gone. */
const project = (configText, index, others = {}) => ({
  "webpack.config.js": configText,
  "src/index.js": index,
  ...others,
});
const text = (configText, request = "./a.txt", others = {}) =>
  project(configText, `import text from "${request}"; console.log(text);`, { "src/a.txt": "mended", ...others });
const styled = (configText, others = {}) =>
  project(configText, `import "./a.css"; console.log(getComputedStyle(document.body).fontFamily);`, {
    "src/a.css": "body { font-family: mended }",
    ...others,
  });
const lazy = (configText, comment, others = {}) =>
  project(
    configText,
    `import(/* ${comment}: "mended" */ "./a.js"); console.log(document.querySelector("head script:last-of-type").src.match(/(\\w+)\\.js$/)[1]);`,
    { "src/a.js": "", ...others },
  );
const EXPORTING = { "export.js": `module.exports = (text) => "export default " + JSON.stringify(text);` };

const FIXES: Record<string, [title: string, files: object][]> = {
  "a refused config": [
    ["Rename modul to module", text(config(`modul: { rules: [{ test: /txt$/, ${SOURCE} }] }`))],
    ["Put it in an array", text(config(`module: { rules: { test: /txt$/, ${SOURCE} } }`))],
    ["Use straight quotes", text(rules("{ test: /txt$/, type: “asset/source” }"))],
  ],
  rules: [
    ["Write /", text(rules(`{ test: "/txt$/", ${SOURCE} }`))],
    ["Add a rule for .txt files", text(config(""), "./a.txt", { "src/a.txt": "mended\n@" })],
    [
      "Include its folder too",
      text(rules(`{ test: /txt$/, include: __dirname + "/src/c", ${SOURCE} }`), "./b/a.txt", {
        "src/b/a.txt": "mended\n@",
        "src/c/a.txt": "",
      }),
    ],
    [
      "Move it first",
      text(
        rules(`{ test: /txt$/, oneOf: [{ type: "asset/inline" }, { resourceQuery: /raw/, ${SOURCE} }] }`),
        "./a.txt?raw",
      ),
    ],
    [
      "Move the rule into oneOf",
      text(
        rules(`{ test: /txt$/, use: "./export" }`, `{ oneOf: [{ test: /js$/ }, { loader: "file-loader" }] }`),
        "./a.txt",
        EXPORTING,
      ),
    ],
    [
      "Exclude .cjs files",
      text(rules(`{ exclude: /\\.js$/, type: "asset/resource" }`), "./a.cjs", {
        "src/a.cjs": `module.exports = "mended";`,
      }),
    ],
    [
      "Leave data URIs alone",
      project(
        rules(`{ exclude: /\\.js$/, type: "asset/resource" }`),
        `console.log(new URL("data:text/plain,mended", import.meta.url).href.split(",")[1]);`,
      ),
    ],
  ],
  loaders: [
    ["Reorder the loaders", styled(rules(`{ test: /css$/, use: ["css-loader", "style-loader"] }`))],
    ["Add style-loader", styled(rules(`{ test: /css$/, use: "css-loader" }`))],
    ["Add css-loader", styled(rules(`{ test: /css$/, use: ["style-loader"] }`))],
    ["Set type", text(rules(`{ test: /txt$/, use: "./export", ${SOURCE} }`), "./a.txt", EXPORTING)],
    ["Write webpackChunkName", lazy(config(""), "webpackChunkname")],
    [
      "Keep comments",
      lazy(rules(`{ test: /js$/, loader: "./strip", options: { comments: false } }`), "webpackChunkName", {
        "strip.js": `module.exports = function (code) { return this.query.comments ? code : code.replace(/\\/\\*.*?\\*\\//, ""); };`,
      }),
    ],
  ],
  imports: [
    ["Change the request", text(rules(`{ test: /txt$/, ${SOURCE} }`), "./A.txt")],
    [
      "Keep it with sideEffects: true",
      styled(config(`optimization: { sideEffects: true }, module: { rules: [{ test: /css$/, ${STYLE_LOADERS} }] }`), {
        "package.json": '{ "sideEffects": false }',
      }),
    ],
    [
      "Read .default",
      project(rules(`{ test: /txt$/, use: "raw-loader" }`), `console.log(require("./a.txt"));`, {
        "src/a.txt": "mended",
      }),
    ],
    [
      "Import ",
      project(config(""), `import a from "./a"; console.log(a.b);`, {
        "src/a.js": `Object.defineProperty(exports, "__esModule", { value: true }); exports.b = "mended";`,
      }),
    ],
    [
      "Write /",
      project(config(""), `console.log(require.context("./d", false, /\\.js$/g).keys()[1]?.slice(2, -3));`, {
        "src/d/a.js": "",
        "src/d/mended.js": "",
      }),
    ],
    [
      "Move it first",
      text(config(`resolve: { alias: { ui: __dirname + "/old", "ui/card": __dirname + "/card" } }`), "ui/card", {
        "old/card.js": `export default "old";`,
        "card.js": `export default "mended";`,
      }),
    ],
    [
      "Add a rule that allows it",
      text(config(""), "kit/a.mjs", {
        "node_modules/kit/a.mjs": `export { default } from "./b";`,
        "node_modules/kit/b.js": `export default "mended";`,
      }),
    ],
  ],
  resolving: [
    ['Add ".jsx" to resolve.extensions', text(config(""), "./b", { "src/b.jsx": `export default "mended";` })],
    [
      'Write ".jsx"',
      text(config(`resolve: { extensions: [".js", "jsx"] }`), "./b", { "src/b.jsx": `export default "mended";` }),
    ],
    [
      'Add "node_modules"',
      text(config(`resolve: { modules: ["src"] }`), "kit", { "node_modules/kit/index.js": `export default "mended";` }),
    ],
    ["Leave fs empty", project(config(""), `require("fs"); console.log("mended");`)],
    [
      "Write ",
      text(config(`resolve: { alias: { lib: "./lib/a.js" } }`), "lib", { "lib/a.js": `export default "mended";` }),
    ],
    [
      'Write "kit$"',
      text(config(`resolve: { alias: { kit: "other" } }`), "kit/deep.js", {
        "node_modules/kit/deep.js": `export default "mended";`,
        "node_modules/other/index.js": "",
      }),
    ],
  ],
  conditions: [
    [
      "Move the query into resourceQuery",
      text(rules(`{ test: /\\.txt\\?raw/, ${SOURCE} }`), "./a.txt?raw", { "src/a.txt": "mended text" }),
    ],
    [
      "Remove exclude",
      text(rules(`{ test: /txt$/, include: /node_modules\\/kit/, exclude: /node_modules/, ${SOURCE} }`), "kit/a.txt", {
        "node_modules/kit/a.txt": "mended text",
      }),
    ],
    [
      "Take its extension too",
      project(rules(`{ test: /\\.ts$/, loader: "esbuild-loader" }`), `import "./a.ts"; import "./b.tsx";`, {
        "src/a.ts": "export type Text = string;",
        "src/b.tsx": `console.log("mended" as string);`,
      }),
    ],
    [
      "Move the wider rule first",
      text(rules(`{ test: /a\\.txt$/, ${SOURCE} }`, `{ test: /\\.txt$/, type: "asset/resource" }`)),
    ],
  ],
  types: [
    [
      "Import the result as text",
      text(rules(`{ test: /txt$/, loader: "./trim.js" }`), "./a.txt", {
        "src/a.txt": " mended text ",
        "trim.js": "module.exports = (text) => text.trim();",
      }),
    ],
    [
      "Remove .default",
      project(rules(`{ test: /txt$/, ${SOURCE} }`), `console.log(require("./a.txt").default);`, {
        "src/a.txt": "mended",
      }),
    ],
    [
      "Remove the extra dot",
      project(
        rules(`{ test: /txt$/, type: "asset/resource", generator: { filename: "[name].[ext]" } }`),
        `import url from "./a.txt"; console.log(url.endsWith("/a.txt") ? "mended" : url);`,
        { "src/a.txt": "" },
      ),
    ],
    ["Set experiments.css", styled(rules(`{ test: /css$/, type: "css" }`))],
    [
      "Add the rule",
      {
        "rspack.config.js": config(""),
        "src/index.js": styled("")["src/index.js"],
        "src/a.css": "body { font-family: mended }",
      },
    ],
  ],
  styles: [
    [
      "Add style-loader and css-loader",
      project(
        rules(`{ test: /less$/, use: ["less-loader"] }`),
        `import "./a.less"; console.log(getComputedStyle(document.body).fontFamily);`,
        { "src/a.less": "body { font-family: mended }" },
      ),
    ],
    [
      "Set importLoaders: 1",
      styled(rules(`{ test: /css$/, use: ["style-loader", "css-loader", "postcss-loader"] }`), {
        "src/a.css": `@import "./b.css";`,
        "src/b.css": "body { font-family: broken }",
        "postcss.config.js": `module.exports = { plugins: [{ postcssPlugin: "mend", Declaration(each) { each.value = "mended"; } }] };`,
      }),
    ],
  ],
};

for (const [subject, cases] of Object.entries(FIXES)) {
  test(`each fix for ${subject} makes its symptom go away`, async ({ page }) => {
    test.slow();
    for (const [title, files] of cases) {
      await test.step(title, async () => {
        await openProject(page, files, { tab: "problems" });
        await page.getByRole("button", { name: `Fix: ${title}` }).click();
        await expect(page.getByText("No problems")).toBeVisible();
        await page.getByRole("button", { name: "Run", exact: true }).click();
        await expect(page.getByRole("log", { name: "Console" }).locator(".console-text")).toHaveText([/^mended/]);
      });
    }
  });
}

test("a quick fix is applied in the editor, and undone there or from its notice", async ({ page }) => {
  await openProject(page, text(`\ufeff// Windows\r\n${rules(`{ test: "/txt$/", ${SOURCE} }`)}\r\n`), {
    tab: "problems",
  });
  const fixButton = page.getByRole("button", { name: "Fix: Write /txt$/" });
  await goTo(page, "webpack.config.js:2");
  await expect(page.locator(".squiggly-info")).toHaveCount(1);
  await page.keyboard.press("ControlOrMeta+.");
  await expect(page.locator(".action-widget").getByText("Write /txt$/")).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(editorLines(page)).toContainText("test: /txt$/,");
  await expect(page.getByText("No problems")).toBeVisible();

  await page.keyboard.press("ControlOrMeta+z");
  await expect(editorLines(page)).toContainText('test: "/txt$/",');
  await built(page);
  await fixButton.click();
  await expect(page.getByText("No problems")).toBeVisible();
  await page.getByRole("region", { name: "Notices" }).getByRole("button", { name: "Undo" }).click();
  await expect(fixButton).toBeVisible();
});
