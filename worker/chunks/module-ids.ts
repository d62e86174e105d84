import type { Config, Options } from "../config/types";
import { Hash } from "../files/hash";
import { externalSpecOf } from "../modules/external/spec";
import type { Module } from "../modules/module";
import type { ChunkGraph } from "./chunk";
import { byName, byNameHash, countUp, type Pool, shortHash } from "./id-schemes";
import { canBeInitial, outerEdgesOf } from "./query";

export function shortNameOf(module: Module): string {
  const name = externalSpecOf(module)?.userRequest ?? module.built.recipe.label;
  // As a key of the table of modules, such a name would be taken for a numeric id.
  return name.charCodeAt(0) <= 57 && String(Number(name)) === name ? `_${name}` : name;
}

export const longNameOf = (module: Module): string => `${shortNameOf(module)}?${shortHash(module.key, 4)}`;

function byDigest(pool: Pool<Module>, options: Options): void {
  const { hashFunction = "md4", hashDigest = "base64", hashDigestLength = 4 } = options;
  for (const module of pool.items) {
    const digest = new Hash(hashFunction as string).update(module.key).digest(hashDigest as string);
    let length = hashDigestLength as number;
    while (length < digest.length && pool.taken.has(digest.slice(0, length))) length++;
    pool.taken.add((module.id = digest.slice(0, length)));
  }
}

/** The ids that are written most often, above all in initial chunks, come first and so are shortest. */
function sortByUse(modules: Module[], { chunks }: ChunkGraph, preferInitial: boolean): void {
  const uses = new Map(modules.map((module) => [module, { initial: 0, all: 0 }]));
  for (const chunk of chunks) {
    const initial = Number(preferInitial && canBeInitial(chunk));
    const count = (module: Module) => {
      const use = uses.get(module);
      if (use) Object.assign(use, { initial: use.initial + initial, all: use.all + 1 });
    };
    chunk.entryModules.forEach(count);
    for (const module of chunk.modules) {
      count(module);
      for (const { target } of outerEdgesOf(module)) count(target);
    }
  }
  modules.sort((a, b) => uses.get(b)!.initial - uses.get(a)!.initial || uses.get(b)!.all - uses.get(a)!.all);
}

export function assignModuleIds(graph: ChunkGraph, config: Config, options: Options): void {
  const placed = new Set<Module>();
  for (const chunk of graph.chunks) {
    for (const module of chunk.modules) placed.add(module);
    for (const module of chunk.entryModules) placed.add(module);
  }
  const pool: Pool<Module> = { items: [], taken: new Set(), give: (module, id) => void (module.id = id) };
  for (const module of graph.visitOrder.keys()) {
    if (module.id !== undefined) pool.taken.add(String(module.id));
    else if (placed.has(module)) pool.items.push(module);
  }
  switch (config.optimization.moduleIds) {
    case "named":
      return byName(pool, shortNameOf, longNameOf);
    case "deterministic":
      return byNameHash(pool, ({ key }) => key, options);
    case "hashed":
      return byDigest(pool, options);
    case "size":
      sortByUse(pool.items, graph, options.prioritiseInitial !== false);
  }
  countUp(pool);
}
