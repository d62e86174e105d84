import type { Options } from "../config/types";
import { joinResource, splitResource } from "../files/paths";
import type { Request } from "../graph/hooks";
import type { Recipe } from "../modules/module";
import { parseRequest, schemeOf } from "../rules/request";
import { BACKSTAGE, type Compilation } from "./api/compilation";
import { fireAsync } from "./api/hooks";
import type { ResolveData } from "./resolve-data";

export interface ResourceData {
  resource: string;
  /** What rules are matched against. */
  path: string;
  query: string;
  fragment: string;
  context: string | undefined;
  data: Options;
}

/** Lets plugins resolve and read a resource such as "virtual:name". @returns the same recipe if none takes its scheme */
export async function throughSchemeHooks(
  compilation: Compilation,
  request: Request,
  recipe: Recipe,
  data: ResolveData,
): Promise<Recipe> {
  const resource = joinResource(recipe.job!.resource);
  const scheme = schemeOf(resource);
  const resolving = scheme && compilation.params.normalModuleFactory.hooks.resolveForScheme.get(scheme);
  const { readResource, readResourceForScheme } = compilation.moduleHooks;
  const [reading, oldReading] = [readResource.get(scheme), readResourceForScheme.get(scheme)];
  let made = recipe;
  if (resolving) {
    const found: ResourceData = { resource, ...splitResource(resource), context: undefined, data: {} };
    const { path } = found;
    await fireAsync(resolving, found, data);
    const inline = parseRequest(request.request);
    const parts = splitResource(found.resource);
    if (found.path !== path && found.path !== parts.path) inline.matchResource ??= joinResource(found);
    made = await compilation[BACKSTAGE].build.factory.recipes.make(request, inline, parts);
    made = { ...made, folder: found.context ?? made.folder };
  }
  if (!reading && !oldReading) return made;

  const read = async (context: Options) => {
    const content =
      (reading && (await fireAsync(reading, context))) ??
      (oldReading && (await fireAsync(oldReading, context.resource, context._module)));
    const own = content ?? compilation[BACKSTAGE].views.host.files.read(context.resourcePath as string);
    if (own === undefined) throw new Error(`No plugin has given the content of ${resource}.`);
    return own as string | Uint8Array;
  };
  return { ...made, job: { ...made.job!, read } };
}
