import type { Graph } from "../graph/graph";
import type { ChunkGraph } from "./chunk";
import { chunksByModule } from "./query";

/** Concatenation comes after splitting, because a module can only join a root that is in no chunk without it. */
export async function shareScopes(graph: Graph, chunks: ChunkGraph): Promise<void> {
  const { concatenateModules } = await import("../optimize/concatenate");
  const holders = chunksByModule(chunks);
  concatenateModules(graph, (module) => holders.get(module) ?? []);
}
