import type { Build } from "./build";
import { createReport } from "./report";
import { reasonsOf } from "./graph/reasons";
import { loadingOf } from "./loaders/loading";
import { findModule, type Moment } from "./moment";
import { verdictOf } from "./rules/verdict";
import { summariseModule } from "./summaries";
import type { Explanation } from "./types";

export function explainModule(moment: Moment, key: string): Explanation {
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
export const explain = (build: Build, key: string): Explanation =>
  explainModule({ build, report: createReport(build) }, key);
