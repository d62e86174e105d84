import type { RawRule } from "./types";

const STRICT_ESM = { type: "javascript/esm", resolve: { byDependency: { esm: { fullySpecified: true } } } };
const STYLE_RESOLVE = { fullySpecified: true, preferRelative: true };

export function defaultRules({ nativeCss }: { nativeCss: boolean }): RawRule[] {
  const wasm = {
    type: "webassembly/async",
    rules: [{ descriptionData: { type: "module" }, resolve: { fullySpecified: true } }],
  };
  const css = [
    { test: /\.css$/i, type: "css/auto", resolve: STYLE_RESOLVE },
    { mimetype: "text/css+module", type: "css/module", resolve: STYLE_RESOLVE },
    { mimetype: "text/css", type: "css", resolve: STYLE_RESOLVE },
  ];
  return [
    { mimetype: "application/node", type: "javascript/auto" },
    { test: /\.json$/i, type: "json" },
    { mimetype: "application/json", type: "json" },
    { test: /\.mjs$/i, ...STRICT_ESM },
    { test: /\.js$/i, descriptionData: { type: "module" }, ...STRICT_ESM },
    { test: /\.cjs$/i, type: "javascript/dynamic" },
    { test: /\.js$/i, descriptionData: { type: "commonjs" }, type: "javascript/dynamic" },
    { mimetype: ["text/javascript", "application/javascript"], ...STRICT_ESM },
    { test: /\.wasm$/i, ...wasm },
    { mimetype: "application/wasm", ...wasm },
    ...(nativeCss ? css : []),
    { dependency: "url", oneOf: [{ scheme: /^data$/, type: "asset/inline" }, { type: "asset/resource" }] },
    { with: { type: "json" }, type: "json", parser: { namedExports: false } },
    { with: { type: "text" }, type: "asset/source" },
    { with: { type: "bytes" }, type: "asset/bytes" },
  ];
}
