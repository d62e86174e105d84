import { fill } from "./fill";
import type { Config } from "./types";

/** Taken for granted unless a target rules them out. */
const ASSUMED = [
  "symbol",
  "bigIntLiteral",
  "const",
  "methodShorthand",
  "arrowFunction",
  "asyncFunction",
  "generator",
  "topLevelAwait",
  "forOf",
  "destructuring",
  "optionalChaining",
  "spread",
  "templateLiteral",
  "nodePrefixForCoreModules",
  "document",
  "modulePreload",
];
/** Used only where a target promises them. */
const PROMISED = [
  "globalThis",
  "hasOwn",
  "objectAssign",
  "logicalAssignment",
  "importMetaDirnameAndFilename",
  "nodeBuiltinModuleGetter",
  "uint8ArrayFromBase64",
  "deferImport",
  "sourceImport",
  "domIterable",
  "domAppendRemove",
];
/** Whoever asks for ES modules has these. */
const OF_MODULES = ["module", "dynamicImport", "dynamicImportInWorker"];

/** Decides what syntax and globals the generated code may use. */
export function fillEnvironment({ output: { environment, module }, platform, target }: Config): void {
  const decide = (features: string[], unstated: boolean | undefined) => {
    for (const feature of features)
      fill(environment, {
        [feature]: platform[feature] === undefined ? target !== false && unstated : Boolean(platform[feature]),
      });
  };
  decide(ASSUMED, true);
  decide(PROMISED, undefined);
  decide(OF_MODULES, module || undefined);
  decide(["let"], environment.const);
}
