import type { Graph } from "../graph/graph";
import type { Module } from "../modules/module";

/** Takes away the modules that lead nowhere, for as long as there are any. */
function peel(remaining: Set<Module>, next: Map<Module, Module[]>, previous: Map<Module, Module[]>): void {
  const counts = new Map(
    [...remaining].map((module) => [module, next.get(module)!.filter((each) => remaining.has(each)).length]),
  );
  const loose = [...remaining].filter((module) => !counts.get(module));
  for (const module of loose) {
    remaining.delete(module);
    for (const before of previous.get(module)!) {
      if (!counts.has(before)) continue;
      counts.set(before, counts.get(before)! - 1);
      if (!counts.get(before)) loose.push(before);
    }
  }
}

/** Flags the modules in cycles of imports, and any on the way from one cycle to another. */
export function flagCycles({ modules }: Graph): void {
  const imports = new Map<Module, Module[]>();
  const importers = new Map<Module, Module[]>([...modules.values()].map((module) => [module, []]));
  for (const module of modules.values()) {
    const targets = module.built.parsed.dependencies.flatMap(
      ({ kind }, i) => (kind === "import" && module.targets[i]) || [],
    );
    imports.set(module, targets);
    for (const target of targets) importers.get(target)!.push(module);
  }
  const remaining = new Set(modules.values());
  peel(remaining, imports, importers);
  peel(remaining, importers, imports);
  for (const module of remaining) module.inCycle = true;
}
