import type { Graph } from "../graph/graph";
import type { ExportSource, Module } from "../modules/module";

const NO_NAMES = new Map<string, ExportSource>();

/** Copies into a module what its `export *` targets provide so far. @returns whether that added anything */
function spellOutStars(module: Module): boolean {
  const provided = module.provided!;
  const before = provided.names.size + Number(provided.open);
  for (const dependency of module.built.parsed.exports.stars!) {
    const from = module.targets[dependency]?.provided;
    provided.open ||= from?.open ?? false;
    const { start } = module.built.parsed.dependencies[dependency];
    for (const name of from?.names.keys() ?? []) {
      if (name !== "default" && name !== "__esModule" && !provided.names.has(name))
        provided.names.set(name, { dependency, ids: [name], start });
    }
  }
  return provided.names.size + Number(provided.open) > before;
}

/** Works out the names that each module exports. */
export function flagProvidedExports({ modules }: Graph): void {
  const withStars: Module[] = [];
  for (const module of modules.values()) {
    const { names, stars } = module.built.parsed.exports;
    module.provided = { names: stars?.length ? new Map(names) : (names ?? NO_NAMES), open: !names };
    if (stars?.length) withStars.push(module);
  }
  // Deepest first, so that one round is enough unless the stars form a cycle.
  withStars.reverse();
  for (let changed = true; changed;) {
    changed = false;
    for (const module of withStars) changed = spellOutStars(module) || changed;
  }
}
