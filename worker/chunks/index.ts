import type { Config, Options } from "../config/types";
import { hashedIdsDeprecated } from "../diagnostics/chunks";
import type { Findings } from "../diagnostics/diagnostic";
import type { Graph } from "../graph/graph";
import { type ChunkGraph, emptyChunkGraph } from "./chunk";
import { addEntries } from "./entries";
import { placeModules } from "./place-modules";
import { splitChunks } from "./split";
import { mergeDuplicateChunks, moveExternalsToEntries, removeEmptyChunks } from "./tidy";

export { assignIds } from "./ids";

/** Shares the modules out among chunks. `assignIds` finishes the job. */
export async function buildChunkGraph(graph: Graph, config: Config, findings: Findings): Promise<ChunkGraph> {
  const { optimization } = config;
  const chunks: ChunkGraph = emptyChunkGraph();
  if ((config.origin.raw.optimization as Options | undefined)?.moduleIds === "hashed")
    findings.warnings.push(hashedIdsDeprecated());
  placeModules(chunks, addEntries(chunks, graph.entries, config, findings), graph, config, findings);
  moveExternalsToEntries(chunks);
  if (optimization.removeEmptyChunks) removeEmptyChunks(chunks);
  if (optimization.mergeDuplicateChunks) mergeDuplicateChunks(chunks);
  if (optimization.splitChunks) await splitChunks(chunks, optimization.splitChunks, config.context, findings);
  if (optimization.removeEmptyChunks) removeEmptyChunks(chunks);
  return chunks;
}
