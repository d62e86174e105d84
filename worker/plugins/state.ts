import { emptyChunkGraph } from "../chunks/chunk";
import type { ChunkGraph } from "../chunks/chunk";
import type { Config } from "../config/types";
import { type Findings, noFindings } from "../diagnostics/diagnostic";
import type { Assets } from "../emit/assets";
import type { ModuleOutput, RuntimePiece } from "../emit/emission";
import type { Factory } from "../graph/factory";
import type { Graph } from "../graph/graph";
import type { GraphHooks } from "../graph/hooks";
import type { Host } from "../host/host";
import type { Module } from "../modules/module";

export interface PluginSummary {
  name: string;
  /** Where the config has it, such as `plugins[2]`; none for what a loader has tapped. */
  path?: string;
  /** The package that it stands in for, if it is one of Packlens's own. */
  builtIn?: string;
  /** The hooks that it has tapped. */
  hooks: string[];
  milliseconds: number;
}

/** One build of one config. The pipeline fills it in as it goes, and plugins see it through views. */
export interface BuildState {
  config: Config;
  /** It holds the rules and the resolvers, and can say what would become of any request. */
  factory: Factory;
  graph: Graph;
  chunks: ChunkGraph;
  generated: Map<Module, ModuleOutput>;
  /** Empty in the end if errors kept them from being emitted. */
  assets: Assets;
  findings: Findings;
  /** The keys of the modules that this build had to load or parse. */
  rebuilt: Set<string>;
  /** Milliseconds by phase. */
  timings: Record<string, number>;
  plugins: PluginSummary[];
  /** The paths that plugins have read. */
  reads: Set<string>;
}

/** The points between the phases of the pipeline. */
export type Milestone = "modules built" | "modules optimized" | "chunks made" | "ids assigned" | "assets rendered";

/** One of our own passes over the assets, and its place among the stages of `processAssets`. */
export interface AssetPass {
  name: string;
  stage: number;
  run(): void | Promise<void>;
}

/** The driver of a child compiler's plugins. */
export interface ChildDriver {
  setting: SessionSetting;
}

/** What one config's plugins work on. */
export interface SessionSetting {
  host: Host;
  config: Config;
  /** The paths that the config is made from. */
  configReads: Set<string>;
  graphHooks: GraphHooks;
  runtimePieces: RuntimePiece[];
  /** Takes a child compiler through the whole pipeline. */
  buildChild(child: ChildDriver): Promise<unknown>;
}

export const emptyBuild = (
  config: Config,
  factory: Factory,
  rebuilt: Set<string>,
  timings: BuildState["timings"],
): BuildState => ({
  config,
  factory,
  graph: { entries: [], modules: new Map() },
  chunks: emptyChunkGraph(),
  generated: new Map(),
  assets: new Map(),
  findings: noFindings(),
  rebuilt,
  timings,
  plugins: [],
  reads: new Set(),
});
