import type { Config } from "../config/types";
import { type Diagnostic, Fault, messageOf } from "../diagnostics/diagnostic";
import { requestFailed } from "../diagnostics/modules";
import { requestFrom, type ResourceParts, splitResource } from "../files/paths";
import type { Dependency } from "../modules/dependency";
import { createExternals } from "../modules/external/match";
import type { Recipe } from "../modules/module";
import { Resolvers } from "../resolve/resolver";
import { type InlineRequest, parseRequest } from "../rules/request";
import type { RuleSet } from "../rules/rule";
import type { GraphHooks, Made, Request } from "./hooks";
import { locateResource, type Site } from "./locate";
import { issuerPathOf, plainRecipe, Recipes } from "./recipes";

/** What became of a request: a module's recipe, an error, or nothing if a plugin dropped it. */
export type Outcome = Made | { error: Diagnostic } | undefined;

type Eventually<T> = T | Promise<T>;

/** Turns the requests of one config into recipes. Most are answered at once, without a promise. */
export class Factory {
  readonly resolvers: Resolvers;
  readonly recipes: Recipes;
  readonly hooks: GraphHooks;
  #site: Site;
  #config: Config;
  #known = new Map<string, Eventually<Recipe>>();
  #knownAt = 0;
  #external: ReturnType<typeof createExternals>;

  constructor(site: Site, config: Config, ruleSet: RuleSet, hooks: GraphHooks) {
    this.resolvers = new Resolvers(site.host.files, [config.resolveDefaults, config.resolve]);
    this.recipes = new Recipes(site, config, ruleSet);
    this.hooks = hooks;
    this.#site = site;
    this.#config = config;
    this.#external = createExternals(config, this.resolvers);
  }

  /** Never throws or rejects. */
  outcomeOf(
    dependency: Dependency,
    issuer: Recipe | undefined,
    layer = dependency.layer ?? issuer?.layer,
  ): Eventually<Outcome> {
    if (dependency.recipe) return dependency.recipe as Recipe;
    const folder = dependency.folder ?? issuer?.folder ?? this.#config.context;
    const request: Request = {
      request: dependency.request,
      folder,
      context: dependency.context && { ...dependency.context },
      dependency,
      issuer,
      layer,
    };
    const failed = (error: unknown) => ({
      error: error instanceof Fault ? error.diagnostic : requestFailed(dependency.request, messageOf(error)),
    });
    const { beforeResolve, intercept, afterResolve } = this.hooks;
    try {
      const outcome =
        beforeResolve.length || intercept.length || afterResolve.length || request.context
          ? this.#throughHooks(request)
          : this.#resolveOrLeave(request);
      const adapted = (recipe: Made | undefined) =>
        recipe && dependency.adapt ? (dependency.adapt(recipe as never) as Recipe) : recipe;
      return outcome instanceof Promise ? outcome.then(adapted).catch(failed) : adapted(outcome);
    } catch (error) {
      return failed(error);
    }
  }

  async #throughHooks(request: Request): Promise<Made | undefined> {
    for (const hook of this.hooks.beforeResolve) if ((await hook(request)) === false) return undefined;
    if (request.context)
      return (await import("./contexts")).contextRecipe(this.#site, this.#config, this.resolvers, this.hooks, request);
    for (const hook of this.hooks.intercept) {
      const taken = await hook(request);
      if (taken) return taken;
    }
    const external = await this.#external(request);
    if (external) return external;
    let recipe = await this.#resolve(request);
    for (const hook of this.hooks.afterResolve) {
      const answer = await hook(request, recipe);
      if (answer === false) return undefined;
      recipe =
        typeof answer === "string"
          ? await this.#recipeFor(request, parseRequest(request.request), splitResource(answer))
          : (answer ?? recipe);
    }
    return recipe;
  }

  #resolveOrLeave(request: Request): Eventually<Recipe> {
    const external = this.#external(request);
    if (external instanceof Promise) return external.then((recipe) => recipe ?? this.#resolve(request));
    return external ?? this.#resolve(request);
  }

  #resolve(request: Request): Eventually<Recipe> {
    const inline = parseRequest(request.request);
    const resolver = this.resolvers.get(request.dependency.category, request.issuer?.resolve);
    const resource = locateResource(
      this.#site,
      resolver,
      request.folder,
      inline.resource,
      request.issuer?.job?.resource.path,
    );
    return resource instanceof Promise
      ? resource.then((found) => this.#recipeFor(request, inline, found))
      : this.#recipeFor(request, inline, resource);
  }

  #recipeFor(request: Request, inline: InlineRequest, resource: ResourceParts | false): Eventually<Recipe> {
    const { files, root } = this.#site.host;
    const { folder, dependency, issuer, layer } = request;
    const isUrl = dependency.category === "url";
    if (!resource)
      return plainRecipe("ignored", `ignored|${requestFrom(root, folder)}|${request.request}${isUrl ? "|url" : ""}`, {
        folder,
        spec: isUrl ? "url" : undefined,
        label: `${request.request} (ignored)`,
      });
    if (inline.resource !== request.request || dependency.attributes || resource.path[0] !== "/")
      return this.recipes.make(request, inline, resource);

    // The rules give the same answer to everyone who asks for a plain file in the same way.
    if (this.#knownAt !== files.layoutStamp) this.#known.clear();
    this.#knownAt = files.layoutStamp;
    let key = resource.path;
    if (dependency.category !== "esm" || resource.query || resource.fragment || layer)
      key += `\0${resource.query}\0${resource.fragment}\0${dependency.category}\0${layer}`;
    if (this.recipes.ruleSet.readsIssuer) key += `\0${issuerPathOf(issuer)}`;
    let recipe = this.#known.get(key);
    if (!recipe) this.#known.set(key, (recipe = this.recipes.make(request, inline, resource)));
    return recipe;
  }
}
