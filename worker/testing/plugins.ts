import { expect } from "vitest";
import { build, run } from "./run";
import { runWithWebpack } from "./webpack";

/** A config with these plugins, given as source. `webpack`, `at(path)` and the usual plugin classes are in scope. */
export function withPlugins(plugins, options = "") {
  const packages = { Html: "html-webpack-plugin", Extract: "mini-css-extract-plugin", Copy: "copy-webpack-plugin" };
  const used = Object.entries(packages).filter(([name]) => new RegExp(`\\b${name}\\b`).test(plugins + options));
  return `const webpack = require("webpack");
${used.map(([name, from]) => `const ${name} = require("${from}");`).join(" ")}
const at = (path) => require("path").join(__dirname, path);
module.exports = { mode: "development", devtool: false, plugins: [${plugins}], ${options} };`;
}

/** A plugin that runs `body` with `compiler` and `compilation` in scope, as each compilation starts. */
export const onCompilation = (body) =>
  `(compiler) => compiler.hooks.thisCompilation.tap("Probe", (compilation, params) => { ${body} })`;

/** A plugin that emits the value of an expression as probe.json, once all other assets are there. */
export const probe = (expression, before = "") =>
  onCompilation(`${before};
    compilation.hooks.afterProcessAssets.tap("Probe", () =>
      compilation.emitAsset("probe.json", new webpack.sources.RawSource(JSON.stringify(${expression}))));`);

/** Each log as one line. */
export const lines = (logs) => logs.map((log) => [log].flat().join(" "));

/** Builds a project with both bundlers, and expects the same asset names, fault counts, logs and these files. */
export async function expectSameFiles(files, names = /^$/) {
  const [ours, theirs] = [await run(files, { tolerant: true }), await runWithWebpack(files)];
  const comparable = ({ errors, warnings, output, logs }) => ({
    errors: errors.length,
    warnings: warnings.length,
    logs,
    assets: Object.keys(output).sort(),
    files: Object.fromEntries(
      Object.entries(output)
        .filter(([name]) => names.test(name))
        .map(([name, content]) => [name, name.endsWith(".json") ? JSON.parse(content) : String(content)]),
    ),
  });
  const messages = [ours, theirs]
    .flatMap(({ errors, warnings }) => [...errors, ...warnings])
    .map(({ message }) => message);
  expect(comparable(ours), messages.join("\n")).toEqual(comparable(theirs));
  return { ...ours, logs: lines(ours.logs) };
}

/** The one error of a project with these plugins and an empty entry. */
export async function errorOf(plugins, options, files = {}) {
  const { errors } = await build({ "webpack.config.js": withPlugins(plugins, options), "src/index.js": "", ...files });
  expect(errors).toHaveLength(1);
  return errors[0];
}
