import { configInvalid, modeNotSet } from "../diagnostics/config";
import { Fault, type Findings } from "../diagnostics/diagnostic";
import type { Host } from "../host/host";
import { fillDefaults } from "./defaults";
import { CONFIG_NAMES } from "./names";
import { normalizeConfig } from "./normalize";
import { OptionError } from "./option-error";
import { type ConfigRequest, runConfig, runUserCode } from "./run";
import type { ConfigSource } from "./source/types";
import type { Config, ConfigOrigin, Dialect, Options } from "./types";

export type { ConfigRequest };

/** A config on its way to its normal form. As in webpack, plugins are applied between the two steps. */
export interface ConfigDraft {
  /** Normalised, but without defaults; `entry` may still be a function. */
  options: Config;
  /** Fills in the defaults, in place. @throws Fault */
  complete(): Promise<Config>;
}

export interface LoadedConfig {
  /** Relative to the root; none if the defaults are used. */
  file: string | undefined;
  dialect: Dialect;
  drafts: ConfigDraft[];
}

function draftOf(
  origin: ConfigOrigin,
  host: Host,
  request: ConfigRequest,
  reads: Set<string>,
  findings: Findings,
): ConfigDraft {
  const { raw, file, dialect } = origin;
  const options = normalizeConfig({ ...raw, mode: request.mode ?? raw.mode, hot: request.hot ?? false }, host.root);
  // Hidden, so that plugins which copy or print the options do not meet it.
  Object.defineProperty(options, "origin", { value: origin });
  for (const { extension, loaders } of request.moduleBind ?? [])
    options.module.rules.push({ test: new RegExp(`\\.${extension.replace(/\W/g, "\\$&")}$`), use: loaders });
  const complete = async () => {
    const { entry } = options as { entry: unknown };
    if (typeof entry === "function")
      options.entry = await runUserCode(host, file!, reads, entry as () => Promise<Config["entry"]>);
    if (!options.mode && dialect !== "rspack") findings.warnings.push({ ...modeNotSet(), file });
    try {
      const site = { files: host.files, context: options.context, env: host.process.env, reads };
      await fillDefaults(options, host.root, site);
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
      throw new Fault(configInvalid([error.message], (await origin.source()).placeOf(error.path)));
    }
    return options;
  };
  return { options, complete };
}

/**
 * Finds, runs and normalises the project's config.
 * @param reads gains every path that the result depends on
 * @throws Fault
 */
export async function loadConfig(
  host: Host,
  request: ConfigRequest,
  reads: Set<string>,
  findings: Findings,
): Promise<LoadedConfig> {
  for (const name of [...CONFIG_NAMES, "package.json"]) reads.add(`${host.root}/${name}`);
  const file = request.config ?? CONFIG_NAMES.find((name) => host.files.isFile(`${host.root}/${name}`));
  const dialect = file?.includes("rspack.config") ? "rspack" : "webpack5";
  const exported = file === undefined ? [{}] : await runConfig(host, file, request, reads);
  const drafts = exported.map((raw, index) => {
    if (typeof raw !== "object" || raw === null)
      throw new Fault(configInvalid(["The config should be an object."], { file }));
    let source: Promise<ConfigSource> | undefined;
    const origin: ConfigOrigin = {
      file,
      dialect,
      raw: raw as Options,
      source: () =>
        (source ??= import("./source").then(({ readSource }) => readSource(host, file, reads, exported, index))),
    };
    return draftOf(origin, host, request, reads, findings);
  });
  return { file, dialect, drafts };
}
