import type { Module } from "../modules/module";
import { outerEdgesOf } from "./query";

function reach(starts: Iterable<Module>, next: (module: Module) => Module[]): Set<Module> {
  const found = new Set(starts);
  for (const module of found) for (const other of next(module)) found.add(other);
  return found;
}

/**
 * The modules of a chunk that no other of them leads to. Of a cycle that nothing else leads to, it takes the members
 * that the rest of the cycle imports most.
 */
export function rootsOf(modules: Set<Module>): Module[] {
  const imports = new Map<Module, Module[]>();
  const importers = new Map<Module, Module[]>(Array.from(modules, (module) => [module, []]));
  for (const module of modules) {
    const targets = new Set(outerEdgesOf(module).map(({ target }) => target));
    imports.set(
      module,
      [...targets].filter((target) => modules.has(target)),
    );
    for (const target of imports.get(module)!) importers.get(target)!.push(module);
  }
  const below = (module: Module) => imports.get(module)!;
  const above = (module: Module) => importers.get(module)!;

  const roots = [...modules].filter((module) => !above(module).length);
  const covered = reach(roots, below);
  // A search that starts later can reach an earlier one, but not the other way round.
  const starts: Module[] = [];
  const searched = new Set(covered);
  for (const module of modules) {
    if (searched.has(module)) continue;
    starts.unshift(module);
    for (const found of reach([module], (each) => below(each).filter((next) => !searched.has(next))))
      searched.add(found);
  }
  for (const start of starts) {
    if (covered.has(start)) continue;
    const cycle = [...reach([start], above)];
    const most = cycle.reduce((count, module) => Math.max(count, above(module).length), 0);
    for (const module of cycle) if (above(module).length === most) roots.push(module);
    for (const found of reach([start], below)) covered.add(found);
  }
  return roots;
}
