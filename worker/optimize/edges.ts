import { isReexport } from "../modules/exports";
import type { Edge, Module } from "../modules/module";
import type { Needs } from "./usage";

/** The modules that an import leads to past a barrel, in the order in which the barrel would have evaluated them. */
function inBarrelOrder(barrel: Module, linked: Module[]): Module[] {
  const wanted = new Set(linked);
  const order: Module[] = [];
  const seen = new Set<Module>();
  for (const stack = [barrel]; stack.length && order.length < wanted.size;) {
    const module = stack.pop()!;
    if (seen.has(module)) continue;
    seen.add(module);
    if (wanted.has(module)) order.push(module);
    if (!module.sideEffectFree) continue;
    const passedOn = new Set(
      [...module.provided!.names.values()].flatMap((source) => (isReexport(source) ? [source.dependency] : [])),
    );
    for (const i of [...passedOn].sort((a, b) => b - a)) if (module.targets[i]) stack.push(module.targets[i]);
  }
  return order.length === wanted.size ? order : linked;
}

/** Gives each module that is needed its edges, in the order of its dependencies. */
export function linkEdges(needs: Needs): void {
  for (const [module, byDependency] of needs) {
    const { dependencies } = module.built.parsed;
    const edges: Edge[] = [];
    byDependency.forEach((linked, i) => {
      for (const target of linked!.length > 1 ? inBarrelOrder(module.targets[i]!, linked!) : linked!)
        edges.push({ dependency: dependencies[i], target });
    });
    module.edges = edges;
  }
}
