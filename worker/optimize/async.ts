import type { Graph } from "../graph/graph";
import type { Module } from "../modules/module";

/** A module is async if it awaits at the top level, or imports one that is. */
export function flagAsyncModules({ modules }: Graph): void {
  const pending = new Set<Module>();
  for (const module of modules.values()) if (module.built.parsed.async) pending.add(module);
  if (!pending.size) return;
  const importers = new Map<Module, Module[]>();
  for (const module of modules.values()) {
    for (const { dependency, target } of module.edges)
      if (dependency.kind === "import") (importers.get(target) ?? importers.set(target, []).get(target)!).push(module);
  }
  for (const module of pending) {
    module.async = true;
    for (const importer of importers.get(module) ?? []) pending.add(importer);
  }
}
