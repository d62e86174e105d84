import { GIVES_WAY, type Options, type RawRule } from "./types";

const STRICT_ESM = { type: "javascript/esm", resolve: { byDependency: { esm: { fullySpecified: true } } } };

/** The extension decides how a script is read, or else the `type` in its package.json. */
function scriptRules(extension: string, mimetype: string[]): RawRule[] {
  const ending = (prefix: string) => new RegExp(`\\.${prefix}${extension}$`, "i");
  return [
    { test: ending("m"), ...STRICT_ESM },
    { test: ending(""), descriptionData: { type: "module" }, ...STRICT_ESM },
    { test: ending("c"), type: "javascript/dynamic" },
    { test: ending(""), descriptionData: { type: "commonjs" }, type: "javascript/dynamic" },
    { mimetype, ...STRICT_ESM },
  ];
}

/** For `with { type }` and for the older `assert { type }`. */
const attributeRules = (type: string, effects: RawRule): RawRule[] =>
  ["with", "assert"].map((key) => ({ [key]: { type }, ...effects }));

function wasmRules(type: string, isImplicit: boolean): RawRule[] {
  const rules = [{ descriptionData: { type: "module" }, resolve: { fullySpecified: true } }];
  return [
    { test: /\.wasm$/i, type, rules, [GIVES_WAY]: isImplicit },
    { mimetype: "application/wasm", type, rules },
  ];
}

function cssRules(isImplicit: boolean): RawRule[] {
  const exclude = /\.module\.\w+$/i;
  const rules: RawRule[] = [
    { test: /\.css$/i, type: "css/auto", [GIVES_WAY]: isImplicit },
    ...attributeRules("css", { type: "css/auto", parser: { exportType: "css-style-sheet" } }),
    { mimetype: "text/css+module", type: "css/module" },
    { mimetype: "text/css", type: "css" },
    { dependency: /css-import-local-module/, exclude, type: "css/module" },
    { dependency: /css-import-global-module/, exclude, type: "css/global" },
  ];
  return rules.map((rule) => ({ ...rule, resolve: { fullySpecified: true, preferRelative: true } }));
}

function queryRule(): RawRule {
  const types = { raw: "asset/source", url: "asset/resource", "no-inline": "asset/resource", inline: "asset/inline" };
  return {
    oneOf: Object.entries(types).map(([flag, type]) => ({ resourceQuery: new RegExp(`[?&]${flag}(&|$)`), type })),
  };
}

export function defaultRules(experiments: Options): RawRule[] {
  const { asyncWebAssembly, syncWebAssembly, css, typescript, futureDefaults } = experiments;
  return [
    { mimetype: "application/node", type: "javascript/auto" },
    { test: /\.json$/i, type: "json" },
    { mimetype: "application/json", type: "json" },
    ...scriptRules("js", ["text/javascript", "application/javascript"]),
    ...(asyncWebAssembly || syncWebAssembly
      ? wasmRules(`webassembly/${asyncWebAssembly ? "async" : "sync"}`, asyncWebAssembly === "auto")
      : []),
    ...(css ? cssRules(css === "auto") : []),
    ...(typescript ? scriptRules("ts", ["text/typescript", "application/typescript"]) : []),
    { dependency: "url", oneOf: [{ scheme: /^data$/, type: "asset/inline" }, { type: "asset/resource" }] },
    ...attributeRules("json", { type: "json", parser: { namedExports: false } }),
    ...attributeRules("text", { type: "asset/source" }),
    ...attributeRules("bytes", { type: "asset/bytes" }),
    ...(futureDefaults ? [queryRule()] : []),
  ];
}
