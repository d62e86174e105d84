import type { Loader, TransformOptions } from "esbuild-wasm";
import { mergeOptions } from "../../resolve/options";
import { currentLoader } from "../chain";
import { findUp, readSettings } from "./json-settings";
import { SWC_SCHEMA, type SwcOptions } from "./swc-options";
import { enginesOf, requirePackage } from "./targets";
import { type BuiltinLoader, type Input, LEFT_TO_THE_BUNDLER, type Output, transpile } from "./transpile";

const TYPE_EXPORT =
  /\bexport\s+(?:declare\s+)?(?:(?:type|interface)\s+([\w$]+)|(default)\s+interface\b|(type\s*)?\{([^}]*)\})/g;

function syntaxOf(file: string, { detectSyntax, jsc: { parser } = {} }: SwcOptions): Loader {
  if (parser?.syntax ? parser.syntax === "typescript" : /\.[cm]?tsx?$/.test(file))
    return file.endsWith(".tsx") || (parser?.tsx && !/\.[cm]?ts$/.test(file)) ? "tsx" : "ts";
  return (parser?.jsx ?? detectSyntax === "auto") ? "jsx" : "js";
}

/** The names that a TypeScript module exports as types, which are gone from its JavaScript. */
function typeExportsOf(source: string): string[] {
  const isDeclaredType = (name: string) =>
    source.split(/\b(?:type|interface)\s+/).some((rest, i) => i && /^[\w$]+/.exec(rest)?.[0] === name);
  return [...source.matchAll(TYPE_EXPORT)].flatMap(([, name, isDefault, allTypes, list]) => {
    if (list === undefined) return [name ?? isDefault];
    const specifiers = list.split(",").map((specifier) => specifier.trim().split(/\s+/));
    return specifiers
      .filter(([first]) => allTypes || first === "type" || isDeclaredType(first))
      .map((words) => words.at(-1)!);
  });
}

function adviseOnIgnored({ ignore }: Input, { jsc, env, transformImport, rspackExperiments }: SwcOptions): void {
  const reason = "esbuild stands in for SWC here, and has nothing like it";
  const given = {
    "jsc.experimental.plugins": jsc?.experimental?.plugins?.length,
    "jsc.paths": jsc?.paths,
    "jsc.transform.decoratorMetadata": jsc?.transform?.decoratorMetadata,
    "jsc.transform.react.refresh": jsc?.transform?.react?.refresh,
    "env.mode": env?.mode,
    transformImport: transformImport ?? rspackExperiments?.import,
  };
  for (const [option, value] of Object.entries(given)) if (value) ignore(option, reason);
}

/** esbuild stops at ES2015, so Babel takes the code the rest of the way. */
async function lowerToEs5({ host, context }: Input, { code, map }: Output): Promise<Output> {
  type Babel = { transformSync(source: string, options: object): { code: string; map: object | null } };
  const preset = await requirePackage(host, "@babel/preset-env");
  const result = (await requirePackage<Babel>(host, "@babel/core")).transformSync(code, {
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    filename: context.resourcePath,
    sourceType: "unambiguous",
    sourceMaps: Boolean(map),
    inputSourceMap: map ? JSON.parse(map) : false,
    presets: [[preset, { modules: false }]],
  });
  return { code: result.code, map: result.map ? JSON.stringify(result.map) : undefined };
}

function translateOptions(file: string, options: SwcOptions): TransformOptions {
  const { react = {}, ...transform } = options.jsc?.transform ?? {};
  const { useDefineForClassFields, verbatimModuleSyntax, decoratorVersion } = transform;
  const experimentalDecorators = transform.legacyDecorator ?? !decoratorVersion?.startsWith("202");
  return {
    loader: syntaxOf(file, options),
    jsx: react.runtime === "automatic" || react.runtime === "preserve" ? react.runtime : "transform",
    jsxFactory: react.pragma,
    jsxFragment: react.pragmaFrag,
    jsxImportSource: react.importSource,
    jsxDev: react.development && react.runtime === "automatic",
    define: transform.optimizer?.globals?.vars,
    keepNames: options.jsc?.keepClassNames && options.minify,
    minify: options.minify,
    format: options.module?.type === "commonjs" ? "cjs" : undefined,
    supported: {
      ...LEFT_TO_THE_BUNDLER,
      "import-attributes": options.jsc?.experimental?.keepImportAttributes ?? false,
    },
    tsconfigRaw: { compilerOptions: { experimentalDecorators, useDefineForClassFields, verbatimModuleSyntax } },
  };
}

/** SWC's options, carried out by esbuild. Without a target, syntax stays as it is up to ES2022. */
export const swcLoader: BuiltinLoader = async (input) => {
  const { host, context, source } = input;
  let options = context.getOptions(SWC_SCHEMA) as SwcOptions;
  // Only the package reads the file; Rspack's own loader does not.
  const swcrc = currentLoader(context).name === "swc-loader" ? findUp(input, ".swcrc") : undefined;
  if (swcrc) options = mergeOptions(readSettings(input, swcrc) as SwcOptions, options);
  const { env, jsc } = options;
  if (env && jsc?.target) throw new Error("`env` and `jsc.target` cannot be used together.");
  adviseOnIgnored(input, options);

  const engines = env?.targets ? await enginesOf(host, env.targets) : [jsc?.target ?? "es2022"];
  const isEs5 = engines.some((engine) => /^(?:es[35]$|ie)/.test(engine));
  const translated = translateOptions(context.resourcePath, options);
  // Where an engine lacks something that esbuild cannot lower, Babel lowers everything.
  const exact = isEs5 ? undefined : await transpile(input, { ...translated, target: engines }).catch(() => undefined);
  const output = exact ?? (await lowerToEs5(input, await transpile(input, { ...translated, target: "es2022" })));
  const collects = (options.collectTypeScriptInfo ?? options.rspackExperiments?.collectTypeScriptInfo)?.typeExports;
  return { ...output, meta: collects ? { typeExports: typeExportsOf(source) } : undefined };
};
