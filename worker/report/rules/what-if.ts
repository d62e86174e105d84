import { type Diagnostic, Fault } from "../../diagnostics/diagnostic";
import { isRelativeRequest, joinPath, parentOf, resolvePath, splitResource } from "../../files/paths";
import { plainRecipe } from "../../graph/recipes";
import type { Dependency } from "../../modules/dependency";
import type { Recipe } from "../../modules/module";
import { parseRequest } from "../../rules/request";
import { qualify } from "../ids";
import type { Scope } from "../moment";
import { resourceOf } from "../summaries";
import type { WhatIfAnswer, WhatIfQuestion } from "../types";
import { verdictOf } from "./verdict";

/** The module of that file, which brings its layer and resolve options; else a stand-in that has only the path. */
function issuerAt({ build, compilation }: Scope, file: string): Recipe {
  const resource = splitResource(resolvePath(build.host.root, file));
  for (const { built } of compilation.graph.modules.values())
    if (built.recipe.job?.resource.path === resource.path) return built.recipe;
  const type = "javascript/auto";
  return plainRecipe(type, file, {
    folder: parentOf(resource.path),
    job: { resource, matchResource: undefined, loaders: [], type, layer: undefined, extractSourceMap: undefined },
  });
}

/** Puts a request to the build's own resolver and rules, without loading anything. */
export async function whatIf(scope: Scope, question: WhatIfQuestion): Promise<WhatIfAnswer> {
  const { file, dependency: category = "esm", attributes } = question;
  const { root } = scope.build.host;
  // A NUL keeps a "?" or "#" part of the file's name.
  const request = file === undefined ? question.request : resolvePath(root, file).replace(/[?#]/g, "\0$&");
  if (typeof request !== "string" || !request) throw new Error("There is no request to ask about.");
  const { factory, graph, config } = scope.compilation;
  const issuer = question.issuer ? issuerAt(scope, question.issuer) : undefined;
  const dependency: Dependency = { kind: "what if", request, category, start: 0, attributes };
  const answer = (recipe: Recipe, exists: boolean, error?: Diagnostic): WhatIfAnswer => ({
    resource: resourceOf(recipe, root),
    exists,
    module: graph.modules.has(recipe.key) ? qualify(scope.config, recipe.key) : undefined,
    verdict: verdictOf(scope, recipe),
    type: recipe.type,
    error,
  });

  const outcome = await factory.outcomeOf(dependency, issuer);
  const folder = issuer?.folder ?? config.context;
  if (!outcome) return answer(plainRecipe("ignored", request, { folder }), true);
  if (!("error" in outcome)) return answer(outcome, true);

  const inline = parseRequest(request);
  const resource = splitResource(inline.resource);
  if (resource.path[0] !== "/")
    resource.path = joinPath(isRelativeRequest(resource.path) ? folder : `${root}/node_modules`, resource.path);
  try {
    const asked = { request, folder, context: undefined, dependency, issuer, layer: issuer?.layer };
    return answer(await factory.recipes.make(asked, inline, resource), false);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return answer(plainRecipe("", request, { folder }), false, error.diagnostic);
  }
}
