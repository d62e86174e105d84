import type { Dialect } from "../config/types";
import type { Diagnostic } from "../diagnostics/diagnostic";

export interface ModuleSummary {
  key: string;
  /** Relative to the root, without "./", with query and fragment. */
  resource: string;
  type: string;
  /** In request order: a package's name, "builtin:…", or a path relative to the root. */
  loaders: string[];
}

export interface AssetSummary {
  name: string;
  /** Absolute. */
  path: string;
  size: number;
}

export interface EntrySummary {
  name: string;
  /** The absolute paths of the scripts and stylesheets that a page must load, in order. */
  files: string[];
}

/** Where one config's output goes, and how it starts. */
export interface OutputSummary {
  name: string | undefined;
  path: string;
  /** "auto" if it is worked out at run time. */
  publicPath: string;
  module: boolean;
  /** Whether it is made to run in a page. */
  web: boolean;
  entries: EntrySummary[];
}

export interface Report {
  /** What the real bundler would report. */
  errors: Diagnostic[];
  warnings: Diagnostic[];
  /** Ours alone: a likely mistake, its cause and its fix. */
  advice: Diagnostic[];
  modules: ModuleSummary[];
  assets: AssetSummary[];
  /** One for each config. */
  outputs: OutputSummary[];
  configFile: string | undefined;
  dialect: Dialect;
  milliseconds: number;
}

export interface Explanation {
  module: ModuleSummary;
  /** The paths of the rules that matched. */
  matched: string[];
}

/** The questions that `inspect` answers. */
export interface Inspections {
  /** The project's files that the build read, relative to the root. */
  filesRead(): string[];
}
