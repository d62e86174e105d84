import type { Config, Options } from "../../config/types";
import { fingerprint } from "../../files/fingerprint";
import type { Analysis, Flavour, Setting } from "./analysis";
import { commonJsExports } from "./features/commonjs-exports";
import { definitions } from "./features/definitions";
import { language } from "./features/language";
import { requireCalls } from "./features/require";
import { urls } from "./features/url";
import { NameTree } from "./names";

/** Each gives some free names a meaning. A later one overrides an earlier one. */
const FEATURES: ((setting: Setting) => void)[] = [language, requireCalls, commonJsExports, urls, definitions];

const known = new WeakMap<Config, Map<string, Setting>>();

/** The meanings of free names under a config and parser options. Modules that agree on both share one tree. */
export function settingFor(config: Config, options: Options, flavour: Flavour): Setting {
  const settings = known.get(config) ?? known.set(config, new Map()).get(config)!;
  const key = flavour + fingerprint(options);
  let setting = settings.get(key);
  if (!setting) {
    setting = { names: new NameTree<Analysis>(), config, options, flavour };
    for (const feature of FEATURES) feature(setting);
    settings.set(key, setting);
  }
  return setting;
}
