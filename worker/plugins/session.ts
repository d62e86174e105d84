import type { ChunkGraph } from "../chunks/chunk";
import type { Config, Options } from "../config/types";
import type { Findings } from "../diagnostics/diagnostic";
import type { Assets } from "../emit/assets";
import type { Graph } from "../graph/graph";
import { type GraphHooks, noGraphHooks } from "../graph/hooks";
import type { Host } from "../host/host";

/** How the pipeline tells one config's plugins of its progress. */
export interface PluginSession {
  graphHooks: GraphHooks;
  /** Whether a plugin may look at or change the graph, so that no phase can be skipped in a rebuild. */
  watchesGraph: boolean;
  start(findings: Findings): Promise<void>;
  extendLoaderContext(context: Options): Promise<void>;
  afterGraph(graph: Graph): Promise<void>;
  afterEmit(graph: Graph, chunks: ChunkGraph, assets: Assets): Promise<void>;
}

/** Applies a config's plugins, which may change it. */
export async function applyPlugins(config: Config, _host: Host): Promise<PluginSession> {
  const _compiler = { options: config, context: config.context };
  const _compilation = { options: config, outputOptions: config.output };
  return {
    graphHooks: noGraphHooks(),
    watchesGraph: false,
    async start() {},
    extendLoaderContext: async (context) => void Object.assign(context, { _compiler, _compilation }),
    async afterGraph() {},
    async afterEmit() {},
  };
}
