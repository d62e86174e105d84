import { defaultRules } from "./default-rules";
import { fill, withDefaultItems } from "./fill";
import type { Config, Falsy, Options, RawRule } from "./types";

const CSS_MODULE_TYPES = ["css/auto", "css/module", "css/global"];

const allOn = (names: string): Options => Object.fromEntries(names.split(" ").map((name) => [name, true]));

function javascriptParser({ experiments, output, platform }: Config): Options {
  return {
    ...allOn("unknownContextRecursive unknownContextCritical exprContextRecursive exprContextCritical"),
    unknownContextRequest: ".",
    unknownContextRegExp: false,
    exprContextRequest: ".",
    exprContextRegExp: false,
    wrappedContextRegExp: /.*/,
    wrappedContextRecursive: true,
    wrappedContextCritical: false,
    strictThisContextOnImports: false,
    specNamespaceObject: false,
    importMeta: output.module ? "preserve-unknown" : true,
    classicWorker: "module",
    dynamicImportMode: "lazy",
    dynamicImportPrefetch: false,
    dynamicImportPreload: false,
    dynamicImportFetchPriority: false,
    dynamicUrl: true,
    createRequire: platform.node === true,
    deferImport: experiments.deferImport,
    sourceImport: experiments.sourceImport,
    typescript: experiments.typescript,
    exportsPresence: experiments.futureDefaults ? "error" : undefined,
    strictModeViolations: experiments.futureDefaults ? "error" : "warn",
    anonymousDefaultExportName: !output.library,
  };
}

function fillCss({ module: { parser, generator }, output, mode, platform, target }: Config): void {
  fill((parser.css ??= {}), allOn("import url namedExports customMedia customSelectors"));
  fill((generator.css ??= {}), { exportsOnly: target === false || platform.document === false, esModule: true });
  const readableName = `${output.uniqueName && "[uniqueName]-"}[id]-[local]`;
  for (const type of CSS_MODULE_TYPES) {
    fill(
      (parser[type] ??= {}),
      allOn("animation container customIdents dashedIdents function grid customMedia customSelectors"),
    );
    fill((generator[type] ??= {}), {
      localIdentName: mode === "development" ? readableName : "[fullhash]",
      localIdentHashSalt: output.hashSalt,
      localIdentHashFunction: output.hashFunction,
      localIdentHashDigest: "base64url",
      localIdentHashDigestLength: 6,
      exportsConvention: "as-is",
    });
  }
}

const setsCssType = (rules: (RawRule | Falsy)[] = []): boolean =>
  rules.some((rule) => rule && (rule.type?.startsWith("css") || setsCssType(rule.rules) || setsCssType(rule.oneOf)));

export function fillModule(config: Config): void {
  const { module, mode, experiments } = config;
  const { parser, generator } = module;
  fill((parser.javascript ??= {}), javascriptParser(config));
  fill((parser.json ??= {}), { exportsDepth: mode === "development" ? 1 : Infinity });
  fill((generator.json ??= {}), { JSONParse: true });
  const asset = (parser.asset ??= {});
  if (typeof asset.dataUrlCondition !== "function")
    asset.dataUrlCondition = fill({ ...(asset.dataUrlCondition as Options | undefined) }, { maxSize: 8096 });
  if (experiments.css || setsCssType(module.rules)) fillCss(config);
  module.defaultRules = withDefaultItems(module.defaultRules, defaultRules(experiments));
}
