import type { Graph } from "../graph/graph";

const FIRST = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$";
const LATER = `${FIRST}0123456789`;

function nameAt(index: number): string {
  let name = FIRST[index % FIRST.length];
  for (let rest = Math.floor(index / FIRST.length); rest > 0; rest = Math.floor((rest - 1) / LATER.length))
    name += LATER[(rest - 1) % LATER.length];
  return name;
}

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) >>> 0;
  return hash;
}

/**
 * Shortens the names of the exports that are only ever reached by static imports. With "size" they are the shortest.
 * Otherwise each comes from a hash of the long name, so that a new export seldom changes the others.
 */
export function mangleExports({ modules }: Graph, style: boolean | string): void {
  for (const module of modules.values()) {
    const { usage, provided } = module;
    if (!usage || usage.whole || provided!.open || module.built.parsed.exports.kind !== "namespace") continue;
    const isFree = (name: string) => name.length > 2 && provided!.names.has(name) && !usage.members.get(name)!.named;
    const used = [...usage.members.keys()].sort();
    const taken = new Set(used.filter((name) => !isFree(name)));
    const room = used.length < FIRST.length / 10 ? FIRST.length : used.length * 20;
    module.exportNames = new Map();
    let next = 0;
    for (const name of used.filter(isFree)) {
      if (style !== "size") next = hashOf(name) % room;
      while (taken.has(nameAt(next))) next++;
      taken.add(nameAt(next));
      module.exportNames.set(name, nameAt(next));
    }
  }
}
