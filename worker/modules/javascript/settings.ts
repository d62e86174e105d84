import type { Config, Options } from "../../config/types";
import { fingerprint } from "../../files/fingerprint";
import type { Analysis, Flavour, Setting } from "./analysis";
import { amd } from "./features/amd";
import { commonJsExports } from "./features/commonjs-exports";
import { contextCalls } from "./features/context-calls";
import { createdRequire } from "./features/create-require";
import { definitions } from "./features/definitions";
import { exportsInfo } from "./features/exports-info";
import { hotUpdates } from "./features/hot";
import { importMeta } from "./features/import-meta";
import { language } from "./features/language";
import { moduleObject } from "./features/module-object";
import { nodeGlobals } from "./features/node-globals";
import { providedNames } from "./features/provided";
import { requireCalls } from "./features/require";
import { requireEnsure } from "./features/require-ensure";
import { systemImport } from "./features/system";
import { urls } from "./features/url";
import { webpackVariables } from "./features/variables";
import { workers } from "./features/worker";
import { NameTree } from "./names";

/** Each gives some free names a meaning. A later one overrides an earlier one. */
const FEATURES: ((setting: Setting) => void)[] = [
  language,
  requireCalls,
  createdRequire,
  requireEnsure,
  amd,
  moduleObject,
  commonJsExports,
  importMeta,
  hotUpdates,
  contextCalls,
  systemImport,
  urls,
  workers,
  webpackVariables,
  exportsInfo,
  nodeGlobals,
  providedNames,
  definitions,
];

const known = new WeakMap<Config, Map<string, Setting>>();
const prints = new WeakMap<Options, string>();

/** The meanings of free names under a config and parser options. Modules that agree on both share one tree. */
export function settingFor(config: Config, options: Options, flavour: Flavour): Setting {
  const settings = known.get(config) ?? known.set(config, new Map()).get(config)!;
  const key = flavour + (prints.get(options) ?? prints.set(options, fingerprint(options)).get(options)!);
  let setting = settings.get(key);
  if (!setting) {
    setting = { names: new NameTree<Analysis>(), config, options, flavour, callsWithNew: [] };
    for (const feature of FEATURES) feature(setting);
    settings.set(key, setting);
  }
  return setting;
}
