import { assignIds, buildChunkGraph } from "./chunks";
import { shareScopes } from "./chunks/share-scopes";
import type { Config } from "./config/types";
import { noFindings } from "./diagnostics/diagnostic";
import { emit, EmitCache } from "./emit";
import { wantsSourceMaps } from "./emit/devtool/options";
import { ASSET_STEPS } from "./emit/steps";
import { buildGraph, type GraphSources } from "./graph/build-graph";
import { configPrintsOf, type ModuleCache } from "./graph/cache";
import { Factory } from "./graph/factory";
import { entryRequestsOf } from "./graph/graph";
import type { Site } from "./graph/locate";
import type { LoaderServices } from "./loaders/types";

import { optimize } from "./optimize";
import { applyPlugins, type PluginSession } from "./plugins/session";
import type { Compilation } from "./report/build";
import { compileRules } from "./rules/rule";
import { Stopwatch } from "./stopwatch";

/** How many builds a module may go unused before the cache lets go of it. */
const KEPT_BUILDS = 20;

/** One config, ready to be built again and again. */
export class Compiler {
  #site: Site;
  #config: Config;
  #plugins: PluginSession;
  #sources: GraphSources & { cache: ModuleCache };
  #emitCache = new EmitCache();

  static async create(site: Site, config: Config, cache: ModuleCache): Promise<Compiler> {
    return new Compiler(site, config, cache, await applyPlugins(config, site.host));
  }

  private constructor(site: Site, config: Config, cache: ModuleCache, plugins: PluginSession) {
    const factory = new Factory(site, config, compileRules(config.module), plugins.graphHooks);

    const sourceMaps = wantsSourceMaps(config);
    const unavailable = () => Promise.reject(new Error("Loaders cannot build other modules yet."));
    const services: LoaderServices = {
      host: site.host,
      config,
      resolvers: factory.resolvers,
      sourceMaps,
      loadModule: unavailable,
      importModule: unavailable,
      extendContext: (context) => plugins.extendLoaderContext(context),
    };
    this.#site = site;
    this.#config = config;
    this.#plugins = plugins;
    this.#sources = {
      factory,
      cache,
      workshop: { services, prints: configPrintsOf(config, sourceMaps), types: plugins.graphHooks.types },
    };
  }

  /** The pipeline. */
  async compile(): Promise<Compilation> {
    const config = this.#config;
    const { host } = this.#site;
    const { cache, factory } = this.#sources;
    const findings = noFindings();
    const watch = new Stopwatch(host.platform);
    const generated: Compilation["generated"] = new Map();

    cache.startBuild();
    await watch.time("plugins", () => this.#plugins.start(findings));
    const graph = await watch.time("modules", () => buildGraph(entryRequestsOf(config.entry), this.#sources, findings));
    await watch.time("plugins", () => this.#plugins.afterGraph(graph));
    await watch.time("optimize", () => optimize(graph, config, host, findings));
    const chunks = await watch.time("chunks", () => buildChunkGraph(graph, config, findings));
    if (config.optimization.concatenateModules) await watch.time("optimize", () => shareScopes(graph, chunks));
    await watch.time("chunks", () => assignIds(graph, chunks, config));
    const input = { graph, chunks, config, platform: host.platform, findings, generated, cache: this.#emitCache };
    const assets = await watch.time("emit", () => emit(input));
    for (const step of ASSET_STEPS) await watch.time(step.name, () => step.run(input, assets));
    await watch.time("plugins", () => this.#plugins.afterEmit(graph, chunks, assets));
    cache.sweep(KEPT_BUILDS);

    if (findings.errors.length && !config.optimization.emitOnErrors) assets.clear();
    return {
      config,
      factory,
      graph,
      chunks,
      generated,
      assets,
      findings,
      rebuilt: cache.rebuilt,
      timings: watch.timings,
    };
  }
}
