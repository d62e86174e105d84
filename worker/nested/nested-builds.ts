import { Buffer } from "buffer";
import { Fault, type Findings, noFindings } from "../diagnostics/diagnostic";
import { joinResource, relativePath } from "../files/paths";
import { decodeText } from "../files/text";
import { buildGraph, type GraphSources } from "../graph/build-graph";
import type { Graph } from "../graph/graph";
import { plainRecipe } from "../graph/recipes";
import type { Asker, BuiltForLoader, LoaderJob } from "../loaders/types";
import type { Dependency } from "../modules/dependency";
import type { Built, Recipe } from "../modules/module";
import { type ExecuteOptions, executeGraph } from "./execute";

const idOf = ({ type, layer, loaders, resource }: LoaderJob) =>
  [type, layer, ...loaders.map(({ request }) => request), joinResource(resource)].join("!");

/** Builds other modules for loaders that ask, with the same rules and the same cache as the main graph. */
export class NestedBuilds {
  #sources: GraphSources;
  #configReads: Set<string>;
  /** For each module whose loader is waiting, the modules that each of its questions waits for. */
  #waits = new Map<string, Set<Set<string>>>();

  /** @param configReads the paths that the config is made from, whose rules and options shape every answer */
  constructor(sources: GraphSources, configReads: Set<string>) {
    this.#configReads = configReads;
    this.#sources = sources;
  }

  /** `this.loadModule`: a module's source after its loaders. */
  async load(request: string, from: Asker): Promise<BuiltForLoader> {
    const dependency = { kind: "loadModule", category: "loader", request, start: 0 };
    const built = await this.#onBehalfOf(
      from,
      dependency,
      async (recipe, { cache, workshop }) => (await cache.get(recipe, workshop)).built,
    );
    dependOn(from, built);
    const { recipe, loaded, findings } = built;
    if (findings.errors.length || loaded.content === undefined)
      throw new Error(`The loaded module contains errors: ${recipe.label}`);
    const resource = recipe.job && joinResource(recipe.job.resource);
    const module = { resource, type: recipe.type, context: recipe.folder, buildMeta: loaded.meta ?? {}, buildInfo: {} };
    return {
      source: recipe.type.startsWith("asset") ? Buffer.from(loaded.content) : decodeText(loaded.content),
      map: loaded.map,
      module: { ...module, identifier: () => recipe.key },
    };
  }

  /** `this.importModule`: a module's exports, from running it and all that it imports. */
  async import(request: string, options: ExecuteOptions & { layer?: string }, from: Asker): Promise<unknown> {
    const dependency = { kind: "importModule", category: "loaderImport", request, start: 0, layer: options.layer };
    const graph = await this.#onBehalfOf(from, dependency, (recipe, sources) =>
      // Its errors are reported with the main graph, which it joins.
      graphFrom({ ...dependency, folder: from.folder, recipe }, sources, noFindings()),
    );
    for (const { built } of graph.modules.values()) dependOn(from, built);
    const { host, config } = this.#sources.workshop.services;
    return executeGraph(graph, host, config, options, (file) => from.loaded.files.push(file));
  }

  async #onBehalfOf<T>(
    from: Asker,
    dependency: Dependency,
    build: (recipe: Recipe, sources: GraphSources) => Promise<T>,
  ): Promise<T> {
    const { factory, cache, workshop } = this.#sources;
    const { job, folder, loaded } = from;
    for (const path of this.#configReads) (loaded.reads as Set<string>).add(path);
    const issuer = plainRecipe(job.type, "", { folder, job, layer: job.layer });
    const outcome = await factory.outcomeOf(dependency, issuer, dependency.layer ?? job.layer);
    if (!outcome) throw new Error(`A plugin has dropped the request '${dependency.request}'.`);
    if ("error" in outcome) {
      // As in webpack, it counts even if the loader carries on.
      loaded.findings.errors.push({
        file: relativePath(workshop.services.host.root, job.resource.path),
        ...outcome.error,
      });
      loaded.cacheable = false;
      throw new Fault(outcome.error);
    }

    const asker = idOf(job);
    const awaited = new Set<string>();
    const questions = this.#waits.get(asker) ?? new Set();
    this.#waits.set(asker, questions.add(awaited));
    const get: typeof cache.get = (recipe) => {
      if (recipe.job?.loaders.length) {
        if (this.#leadsTo(idOf(recipe.job), asker))
          throw new Error("There is a circular build dependency, which makes it impossible to create this module");
        awaited.add(idOf(recipe.job));
      }
      return cache.get(recipe, workshop);
    };
    try {
      const result = await build(outcome, { ...this.#sources, cache: { get } });
      (loaded.dependencies ??= []).push({ ...dependency, buildTime: true });
      return result;
    } finally {
      questions.delete(awaited);
      if (!questions.size) this.#waits.delete(asker);
    }
  }

  #leadsTo(start: string, goal: string): boolean {
    const reached = new Set([start]);
    for (const id of reached)
      for (const awaited of this.#waits.get(id) ?? []) for (const next of awaited) reached.add(next);
    return reached.has(goal);
  }
}

/** The asking module is stale as soon as one that it asked for is. */
function dependOn({ loaded }: Asker, built: Built): void {
  for (const path of [...built.loaded.reads, ...(built.parsed.reads ?? [])]) (loaded.reads as Set<string>).add(path);
  loaded.cacheable &&= built.loaded.cacheable;
}

export const graphFrom = (dependency: Dependency, sources: GraphSources, findings: Findings): Promise<Graph> =>
  buildGraph(
    [{ name: "main", options: { import: [dependency.request], layer: dependency.layer }, dependencies: [dependency] }],
    sources,
    findings,
  );
