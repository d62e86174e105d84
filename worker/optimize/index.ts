import type { Config } from "../config/types";
import type { Findings } from "../diagnostics/diagnostic";
import type { Graph } from "../graph/graph";
import type { Host } from "../host/host";
import { flagAsyncModules } from "./async";
import { flagProvidedExports } from "./provided";

/** Fills in what each module exports, which of that is used, and which dependencies still count. */
export function optimize(graph: Graph, _config: Config, _host: Host, _findings: Findings): void {
  flagProvidedExports(graph);
  flagAsyncModules(graph);
  for (const module of graph.modules.values()) {
    module.edges = module.built.parsed.dependencies.flatMap((dependency, i) =>
      module.targets[i] ? [{ dependency, target: module.targets[i] }] : [],
    );
  }
}
