const PNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";

export const configWith = ({ maxSize = 64, extra = "" } = {}) => `const path = require("path");
module.exports = {
  mode: "development",
  devtool: "source-map",
  output: { filename: "[name].[contenthash:8].js", assetModuleFilename: "[name][ext]" },
  resolveLoader: { modules: ["loaders"] },
  module: {
    rules: [
      { test: /\\.txt$/, use: ["quote", { loader: "shout", options: { mark: "!" } }] },
      { test: /\\.(svg|png)$/, type: "asset/resource" },
      {
        test: [/\\.svg$/, /\\.png$/],
        oneOf: [
          { resourceQuery: /raw/, type: "asset/source" },
          { type: "asset", parser: { dataUrlCondition: { maxSize: ${maxSize} } } },
        ],
      },
      { test: /\\.js$/, include: path.resolve("source"), use: "shout" },
    ],
  },
  ${extra}
};
`;

/** Something for every view of the Rules, Loaders, Chunks and Output panels to show. */
export const PROJECT = {
  "webpack.config.js": configWith(),
  "loaders/shout.js": `module.exports = function (text) {
  console.log("shouting");
  this.emitFile("shouted.log", text);
  return text.replace("hello", "HELLO" + this.getOptions().mark);
};`,
  "loaders/quote.js": `module.exports = (text) => "export default " + JSON.stringify(text);`,
  "loaders/stop.js": `exports.pitch = () => "export default 'stopped'";`,
  "src/index.js": `import { used } from "./lib/math.js";
import note from "./note.txt";
import stopped from "stop!./other.txt";
import logo from "./logo.svg?raw";
import dot from "./dot.png";
import answer from "data:text/javascript,export%20default%2042";

console.log(used(answer), note, stopped, logo, dot);
import(/* webpackChunkName: "page" */ "./page.js").then(({ show }) => show());
`,
  "src/page.js": `import { chart } from "./lib/chart.js";
import { used } from "./lib/math.js";
import logo from "./logo.svg";

export const show = () => console.log(chart(used(1)), logo);
`,
  "src/lib/chart.js": `export const chart = (height) => "#".repeat(height);\n`,
  "src/lib/math.js": `export const used = (number) => number + 1;\nexport const unused = (number) => number - 1;\n`,
  "src/note.txt": "one\ntwo\nthree\nfour\nfive\nhello\nseven\n",
  "src/other.txt": "never read",
  "src/spare.png": "not imported",
  "src/logo.svg": `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><circle cx="4" cy="4" r="4" fill="teal"/></svg>`,
  "src/dot.png": Uint8Array.from(Buffer.from(PNG, "base64")),
};
