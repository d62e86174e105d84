import type { Assets } from "../emit/assets";
import type { LogEntry } from "../host/callers";
import type { Module } from "../modules/module";
import type { Build, Compilation } from "./build";
import { unqualify } from "./ids";
import type { ModuleSummary, Report } from "./types";

/** A build with its report. */
export interface Moment {
  build: Build;
  report: Report;
  /** What the config and plugins printed during it. */
  logs: LogEntry[];
}

/** The builds that questions are answered of. */
export interface History {
  latest: Moment;
  /** The last that ran the config. Only its logs are kept, so that the build itself can go. */
  configured: Pick<Moment, "logs">;
  /** The last that did not fail before it reached a module. */
  built: Moment;
  /** The last whose output was not withheld for errors. */
  emitted: Moment;
  modulesBefore?: ModuleSummary[];
  /** `assets` is by config. */
  outputBefore?: { report: Report; assets: Assets[] };
  /** By path, for as long as the file stays the same. */
  gzipSizes: Map<string, { content: string | Uint8Array; size: number }>;
}

/** One config's part of a build. */
export interface Scope {
  build: Build;
  compilation: Compilation;
  config: number;
}

export const scopesOf = ({ build }: Moment): Scope[] =>
  build.compilations.map((compilation, config) => ({ build, compilation, config }));

export function scopeOf({ build }: Moment, config = 0): Scope {
  const compilation = build.compilations[config];
  if (compilation) return { build, compilation, config };
  throw new Error(build.compilations.length ? `There is no config number ${config}.` : "The config was refused.");
}

export function findModule({ build }: Moment, key: string): [Scope, Module] {
  const { config, name } = unqualify(key);
  const compilation = build.compilations[config];
  const module = compilation?.graph.modules.get(name);
  if (!module) throw new Error(`The last build has no module with the key ${JSON.stringify(key)}.`);
  return [{ build, compilation, config }, module];
}
