import type { GraphHooks, Request } from "../graph/hooks";
import type { Recipe } from "../modules/module";
import { BACKSTAGE, type Compilation } from "./api/compilation";
import { fire, fireAsync, isUsed, pass } from "./api/hooks";
import { Lacking } from "./api/lacking";
import type { NormalModule } from "./api/normal-module";
import { changedRecipe, createDataOf, type ResolveData, resolveDataOf } from "./resolve-data";
import { throughSchemeHooks } from "./schemes";

/**
 * Has the graph tell a compilation's factory hooks and module hooks of each request. Plugins hear of every request and
 * module in every build, cached or not, so that a rebuild gives what a first build would.
 
 */
export function wireRequestHooks(compilation: Compilation, graphHooks: GraphHooks): void {
  const { hooks: normal } = compilation.params.normalModuleFactory;
  const { hooks: contexts } = compilation.params.contextModuleFactory;
  const { beforeLoaders } = compilation.moduleHooks;
  const { buildModule } = compilation.hooks;
  const wired = [
    normal.beforeResolve,
    normal.factorize,
    normal.resolve,
    normal.afterResolve,
    normal.createModule,
    normal.module,
  ];
  const { readResource, readResourceForScheme } = compilation.moduleHooks;
  const hasSchemes = [normal.resolveForScheme, readResource, readResourceForScheme].some(({ used }) => used);
  if (
    !hasSchemes &&
    ![...wired, contexts.beforeResolve, contexts.afterResolve, beforeLoaders, buildModule].some(isUsed)
  )
    return;

  const { views } = compilation[BACKSTAGE];
  const known = new WeakMap<Request, ResolveData>();
  const dataOf = (request: Request) =>
    known.get(request) ?? known.set(request, resolveDataOf(request, compilation.name)).get(request)!;
  const announced = new Map<string, Recipe>();

  /** A context's hooks hand the data on, and may hand on a copy. */
  const throughContextHook = async (hook: typeof contexts.beforeResolve, data: ResolveData) => {
    const answer = isUsed(hook) ? await hook.promise(data) : data;
    return answer ? Object.assign(data, answer) : false;
  };

  const beforeResolve = async (request: Request) => {
    const data = dataOf(request);
    if (request.context) return (await throughContextHook(contexts.beforeResolve, data)) && undefined;
    for (const name of ["beforeResolve", "factorize", "resolve"] as const) {
      const answer = await fireAsync(normal[name], data);
      if (answer === false) return false;
      if (answer === data)
        throw new Error(
          `A tap of normalModuleFactory.hooks.${name} returned its data. Change the data in place and return nothing, or false to drop the request.`,
        );
      if (typeof answer === "object" && answer)
        throw new Lacking(`modules that normalModuleFactory.hooks.${name} returns`);
    }
    return undefined;
  };

  const announce = (recipe: Recipe): Recipe => {
    const module = views.ofRecipe(recipe) as NormalModule;
    fire(buildModule, module);
    if (!recipe.job || !isUsed(beforeLoaders)) return recipe;
    beforeLoaders.call(module.loaders, module, {
      _module: module,
      _compilation: compilation,
      _compiler: compilation.compiler,
    });
    return changedRecipe(recipe, module);
  };

  const afterResolve = async (request: Request, resolved: Recipe) => {
    let recipe = resolved;
    if (recipe.job) {
      const data = dataOf(request);
      if (hasSchemes) recipe = await throughSchemeHooks(compilation, request, recipe, data);
      const createData = (data.createData = createDataOf(request, recipe));
      if ((await fireAsync(normal.afterResolve, data)) === false) return false;
      if (await fireAsync(normal.createModule, createData, data))
        throw new Lacking("modules that normalModuleFactory.hooks.createModule returns");
      recipe = changedRecipe(recipe, createData);
      if (createData.settings.sideEffects !== recipe.sideEffects)
        recipe = { ...recipe, sideEffects: createData.settings.sideEffects };
      if (isUsed(normal.module)) pass(normal.module, views.ofRecipe(recipe), createData, data);
    }
    if (!announced.has(recipe.key)) announced.set(recipe.key, announce(recipe));
    return announced.get(recipe.key);
  };

  const afterContext = async (request: Request, folders: string[]) => {
    const data = Object.assign(dataOf(request), { resource: folders.length === 1 ? folders[0] : folders });
    return (await throughContextHook(contexts.afterResolve, data)) && [data.resource].flat();
  };

  graphHooks.afterContext.push(afterContext);
  graphHooks.beforeResolve.push(beforeResolve);
  graphHooks.afterResolve.push(afterResolve);
  graphHooks.volatile = true;
}
