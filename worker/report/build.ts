import type { ChunkGraph } from "../chunks/chunk";
import type { Config, Dialect } from "../config/types";
import type { Findings } from "../diagnostics/diagnostic";
import type { Assets } from "../emit/assets";
import type { ModuleOutput } from "../emit/generate";
import type { Factory } from "../graph/factory";
import type { Graph } from "../graph/graph";
import type { Host } from "../host/host";
import type { Module } from "../modules/module";
import type { Shelf } from "../packages/shelf";

/** One config's finished build. */
export interface Compilation {
  config: Config;
  /** It holds the rules and the resolvers, and can say what would become of any request. */
  factory: Factory;
  graph: Graph;
  chunks: ChunkGraph;
  generated: Map<Module, ModuleOutput>;
  /** Empty if errors kept them from being emitted. */
  assets: Assets;
  findings: Findings;
  /** The keys of the modules that this build had to load or parse. */
  rebuilt: Set<string>;
  /** Milliseconds by phase. */
  timings: Record<string, number>;
}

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
