// One small project for each package on the shelf, with what it logs. Tests run them in Node and in the browser.

const rules = (list, more = "") => `module.exports = { mode: "development", module: { rules: [${list}] }, ${more} };`;
const styles = (test, ...loaders) => rules(`{ test: ${test}, use: ["style-loader", "css-loader", ${loaders.join()}] }`);
const logStyles = `console.log(document.querySelector("style").textContent.replace(/\\s+/g, " ").trim());`;
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><!-- dot --><circle r="1.000" stroke-width="2"/></svg>`;

export const SHELF_PROJECTS = {
  "css-loader and style-loader": {
    files: {
      "webpack.config.js": styles("/css$/"),
      "src/index.js": `import { title } from "./a.module.css";
        document.body.className = title;
        console.log(title === "title", getComputedStyle(document.body).marginTop);`,
      "src/a.module.css": `.title { composes: base from "./b.module.css" }`,
      "src/b.module.css": ".base { margin-top: 4px }",
    },
    logs: [[false, "4px"]],
  },
  "postcss-loader with autoprefixer": {
    files: {
      "webpack.config.js": styles("/css$/", `"postcss-loader"`),
      "postcss.config.mjs": `export default { plugins: { autoprefixer: {} } };`,
      ".browserslistrc": "safari 12",
      "src/index.js": `import "./a.css"; ${logStyles}`,
      "src/a.css": "a { user-select: none }",
    },
    logs: ["a { -webkit-user-select: none; user-select: none }"],
  },
  "sass-loader": {
    files: {
      "webpack.config.js": styles("/scss$/", `"sass-loader"`),
      "src/index.js": `import "./a.scss"; ${logStyles}`,
      "src/a.scss": `@use "sass:math"; @use "sizes"; a { b { top: math.div(sizes.$gap, 2) } }`,
      "src/_sizes.scss": "$gap: 10px;",
    },
    logs: ["a b { top: 5px; }"],
  },
  "less-loader": {
    files: {
      "webpack.config.js": styles("/less$/", `"less-loader"`),
      "src/index.js": `import "./a.less"; ${logStyles}`,
      "src/a.less": `@import "./sizes"; a { b { top: (@gap * 2) } }`,
      "src/sizes.less": "@gap: 10px;",
    },
    logs: ["a b { top: 20px; }"],
  },
  "babel-loader with its presets, and React": {
    files: {
      "webpack.config.js": rules(`{ test: /tsx$/, use: "babel-loader" }`, `entry: "./src/index.tsx"`),
      "babel.config.mjs": `export default { presets: [["@babel/env", { targets: "ie 11" }], "@babel/preset-typescript"] };`,
      ".babelrc": `{ "presets": [["@babel/preset-react", { "runtime": "automatic" }]] }`,
      "src/index.tsx": `import { flushSync } from "react-dom";
        import { createRoot } from "react-dom/client";
        const cube = (side: number) => side ** 3;
        const box = document.createElement("div");
        flushSync(() => createRoot(box).render(<b>{cube(2)}</b>));
        console.log(box.innerHTML, String(cube).includes("Math.pow"));`,
    },
    logs: [["<b>8</b>", true]],
  },
  "ts-loader": {
    files: {
      "webpack.config.js": rules(
        `{ test: /ts$/, use: "ts-loader" }`,
        `entry: "./src/index.ts", resolve: { extensions: [".ts"] }`,
      ),
      "tsconfig.json": `{ "compilerOptions": { "strict": true, "module": "esnext", "lib": ["es5"], "types": [] } }`,
      "src/index.ts": `import { Side } from "./side"; declare const console: { log(value: number): void }; console.log(Side.Right);`,
      "src/side.ts": "export const enum Side { Left = 1, Right }",
    },
    logs: [2],
  },
  "html-loader after marked": {
    files: {
      "webpack.config.js": rules(
        `{ test: /md$/, use: [{ loader: "html-loader", options: { minimize: true } }, "./markdown.js"] }`,
        `output: { publicPath: "/", assetModuleFilename: "[name][ext]" }`,
      ),
      "markdown.js": `module.exports = (text) => require("marked").parse(text);`,
      "src/index.js": `import html from "./a.md"; console.log(html.replace(/src="[^"]*\\//, 'src="'));`,
      "src/a.md": "**Bold**   ![dot](./dot.svg)",
      "src/dot.svg": SVG,
    },
    logs: [`<p><strong>Bold</strong> <img src="dot.svg" alt="dot"></p> `],
  },
  "file-loader, url-loader and raw-loader": {
    files: {
      "webpack.config.js": rules(
        `{ test: /a.txt$/, loader: "file-loader", options: { name: "[name].[contenthash:8].[ext]" } },
        { test: /[bc].txt$/, loader: "url-loader", options: { limit: 3, name: "[name].[ext]" } }, { test: /d.txt$/, use: "raw-loader" }`,
        `output: { publicPath: "/" }`,
      ),
      "src/index.js": ["a", "b", "c", "d"].map((name) => `console.log(require("./${name}.txt").default);`).join(""),
      "src/a.txt": "abc",
      "src/b.txt": "hi",
      "src/c.txt": "too long",
      "src/d.txt": "raw",
    },
    logs: ["/a.a448017a.txt", "data:text/plain;charset=utf-8;base64,aGk=", "/c.txt", "raw"],
  },
  "source-map-loader": {
    files: {
      "webpack.config.js": rules(`{ test: /built/, use: ["./sources.js", "source-map-loader"] }`),
      "sources.js": `module.exports = (code, map) => "console.log(" + JSON.stringify(map.sourcesContent) + ");" + code;`,
      "src/index.js": `import "./built.js";`,
      "src/built.js": "console.log(1);\n//# sourceMappingURL=built.map",
      "src/built.map": `{ "version": 3, "sources": ["one.coffee"], "names": [], "mappings": "AAAA" }`,
      "src/one.coffee": "say 1",
    },
    logs: [["say 1"], 1],
  },
  "@svgr/webpack": {
    files: {
      "webpack.config.js": rules(`{ test: /svg$/, use: "@svgr/webpack" }`),
      "src/index.js": `import Dot from "./dot.svg"; const { type, props } = Dot({ id: "a" }); console.log(type, props.id, props.children.props);`,
      "src/dot.svg": SVG,
    },
    logs: [["svg", "a", { r: 1 }]],
  },
  "webpack-merge, toml, yaml, mini-svg-data-uri, loader-utils and lodash-es": {
    files: {
      "webpack.config.mjs": `import svgToUri from "mini-svg-data-uri";
        import toml from "toml";
        import { merge } from "webpack-merge";
        import { parse } from "yaml";
        const rule = (test, rest) => ({ module: { rules: [{ test, ...rest }] } });
        export default merge(
          { mode: "development" },
          rule(/toml$/, { type: "json", parser: { parse: toml.parse } }),
          rule(/yaml$/, { type: "json", parser: { parse } }),
          rule(/svg$/, { type: "asset/inline", generator: { dataUrl: (content) => svgToUri(String(content)) } }),
          rule(/txt$/, { use: "./name.cjs" }),
        );`,
      "name.cjs": `module.exports = function (content) {
        return "module.exports = '" + require("loader-utils").interpolateName(this, "[name].[md5:hash:hex:6]", { content }) + "'";
      };`,
      "src/index.js": `import kebabCase from "lodash-es/kebabCase";
        console.log(require("./a.toml"), require("./a.yaml"), require("./a.svg"), require("./a.txt"), kebabCase("aB"));`,
      "src/a.toml": "n = 1",
      "src/a.yaml": "- two",
      "src/a.svg": `<svg id="a"/>`,
      "src/a.txt": "abc",
    },
    logs: [[{ n: 1 }, ["two"], "data:image/svg+xml,%3csvg id='a'/%3e", "a.900150", "a-b"]],
  },
};
