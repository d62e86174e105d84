import type { Dialect } from "../config/types";
import type { Findings } from "../diagnostics/diagnostic";
import type { Host } from "../host/host";
import type { Shelf } from "../packages/shelf";
import type { BuildState } from "../plugins/state";

/** One config's finished build. */
export type Compilation = BuildState;

/** All that a report is made from. */
export interface Build {
  host: Host;
  shelf: Shelf;
  /** Relative to the root. */
  configFile: string | undefined;
  /** The paths that the config was made from. */
  configReads: Set<string>;
  dialect: Dialect;
  /** Of loading the config. */
  findings: Findings;
  /** None if the config was refused. */
  compilations: Compilation[];
  milliseconds: number;
}
