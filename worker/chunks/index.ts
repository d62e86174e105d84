import type { Config } from "../config/types";
import type { Findings } from "../diagnostics/diagnostic";
import type { Graph } from "../graph/graph";
import type { Block } from "../modules/dependency";
import type { Module } from "../modules/module";
import type { Chunk, ChunkGraph, ChunkGroup } from "./chunk";

/** Gives each entry and each split point a chunk, holding the modules that its parent has not loaded already. */
export function buildChunkGraph(graph: Graph, _config: Config, _findings: Findings): ChunkGraph {
  const result: ChunkGraph = { chunks: [], groups: [], entrypoints: new Map(), groupOf: new Map() };
  const addGroup = (name: string | undefined, reason: string): ChunkGroup => {
    const group: ChunkGroup = {
      name,
      chunks: [],
      parents: new Set(),
      children: new Set(),
      entry: undefined,
      origins: [],
    };
    const chunk: Chunk = {
      id: name ?? result.chunks.length,
      name,
      modules: new Set(),
      groups: new Set([group]),
      entryModules: [],
      hasRuntime: false,
      reason,
      files: [],
    };
    group.chunks.push(chunk);
    result.chunks.push(chunk);
    result.groups.push(group);
    return group;
  };
  const groupFor = (block: Block, module: Module): ChunkGroup => {
    if (!result.groupOf.has(block)) {
      const group =
        (block.name && result.groups.find(({ name }) => name === block.name)) ||
        addGroup(block.name, `It is loaded on demand by ${module.built.recipe.label}.`);
      group.origins.push({ module, block });
      result.groupOf.set(block, group);
    }
    return result.groupOf.get(block)!;
  };

  for (const { name, options, targets } of graph.entries) {
    const root = Object.assign(addGroup(name, `It is the entry "${name}".`), { entry: options });
    result.entrypoints.set(name, root);
    const [main] = root.chunks;
    main.hasRuntime = true;
    main.entryModules = targets.filter((target) => target !== undefined);
    const queue: [ChunkGroup, Module[]][] = [[root, main.entryModules]];
    const reached = new Map<ChunkGroup, Set<Module>>();
    for (const [group, start] of queue) {
      const seen = reached.get(group) ?? reached.set(group, new Set()).get(group)!;
      const pending = new Set(start);
      for (const module of pending) {
        if (seen.has(module) || (group !== root && main.modules.has(module))) continue;
        seen.add(module);
        group.chunks[0].modules.add(module);
        module.id = module.key;
        for (const {
          dependency: { block, weak },
          target,
        } of module.edges) {
          if (weak) continue;
          const child = block && groupFor(block, module);
          if (!child) pending.add(target);
          else {
            child.parents.add(group);
            group.children.add(child);
            queue.push([child, [target]]);
          }
        }
      }
    }
  }
  return result;
}
