import { reasonsOf } from "./graph/reasons";
import { loadingOf } from "./loaders/loading";
import { findModule, type Moment } from "./moment";
import { verdictOf } from "./rules/verdict";
import { summariseModule } from "./summaries";
import type { Explanation } from "./types";

export function explain(moment: Moment, key: string): Explanation {
  const [scope, module] = findModule(moment, key);
  const { recipe } = module.built;
  return {
    module: summariseModule(module.built, scope.build.host.root, scope.config),
    matched: recipe.match?.matched.map(({ path }) => path) ?? [],
    verdict: verdictOf(scope, recipe),
    loading: loadingOf(scope, module),
    reasons: reasonsOf(scope, module),
  };
}
