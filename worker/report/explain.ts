import type { Build } from "./build";
import { summariseModule } from "./report";
import type { Explanation } from "./types";

export function explain({ compilations, host }: Build, key: string): Explanation {
  const module = compilations.map(({ graph }) => graph.modules.get(key)).find(Boolean);
  if (!module) throw new Error(`The last build has no module with the key ${JSON.stringify(key)}.`);
  const { recipe } = module.built;
  return { module: summariseModule(recipe, host.root), matched: recipe.match?.matched.map(({ path }) => path) ?? [] };
}
