import { assignIds, buildChunkGraph } from "./chunks";
import { shareScopes } from "./chunks/share-scopes";
import type { ConfigDraft } from "./config/load";
import { Fault, markFindings } from "./diagnostics/diagnostic";
import { endlessPasses } from "./diagnostics/plugins";
import { emit, EmitCache } from "./emit";
import { wantsSourceMaps } from "./emit/devtool/options";
import { ASSET_STEPS, minifiersOf } from "./emit/steps";
import { buildGraph, type GraphSources } from "./graph/build-graph";
import { configPrintsOf, ModuleCache } from "./graph/cache";
import { Factory } from "./graph/factory";
import type { EntryRequest } from "./graph/graph";
import { noGraphHooks } from "./graph/hooks";
import type { Site } from "./graph/locate";
import { inheritCode } from "./inherit-code";
import type { LoaderServices } from "./loaders/types";
import type { NestedBuilds } from "./nested/nested-builds";
import { optimize } from "./optimize";
import type { Driver } from "./plugins/driver";
import { PluginSession } from "./plugins/session";
import { type BuildState, emptyBuild, type SessionSetting } from "./plugins/state";
import type { Compilation } from "./report/build";
import { compileRules } from "./rules/rule";
import { Shortcut } from "./shortcut";
import { Stopwatch } from "./stopwatch";
import { warmUpEsbuild } from "./syntax/esbuild";

/** How many builds a module may go unused before the cache lets go of it. */
const KEPT_BUILDS = 20;
const MAX_PASSES = 100;

/** The errors that `bail` stops at. A loader that throws is not among them, as in webpack. */
const BAILS_AT = new Set(["module-not-found", "loader-not-found", "request-failed"]);

/** One config, ready to be built again and again. */
export class Compiler {
  readonly plugins: PluginSession;
  #cache: ModuleCache;
  #sources: GraphSources;
  #emitCache = new EmitCache();
  #shortcut: Shortcut | undefined;

  /** @param reads gains the paths that plugins read while they are applied */
  static async create(site: Site, draft: ConfigDraft, cache: ModuleCache, reads: Set<string>): Promise<Compiler> {
    const setting: SessionSetting = {
      host: site.host,
      config: draft.options,
      configReads: reads,
      graphHooks: noGraphHooks(),
      runtimePieces: [],
      buildChild: (child: Driver) =>
        new Compiler(site, new PluginSession(child.setting, child), new ModuleCache()).compile(),
    };
    const plugins = new PluginSession(setting);
    await plugins.apply(() => draft.complete());
    return new Compiler(site, plugins, cache);
  }

  private constructor(site: Site, plugins: PluginSession, cache: ModuleCache) {
    const { config, graphHooks } = plugins.setting;
    const factory = new Factory(site, config, compileRules(config.module), graphHooks);
    const sourceMaps = wantsSourceMaps(config);
    let builds: NestedBuilds | undefined;
    const nested = async () => {
      const { NestedBuilds } = await import("./nested/nested-builds");
      return (builds ??= new NestedBuilds(this.#sources, plugins.setting.configReads));
    };
    const services: LoaderServices = {
      host: site.host,
      config,
      resolvers: factory.resolvers,
      sourceMaps,
      loadModule: async (request, _reads, from) => (await nested()).load(request, from),
      importModule: async (request, options, _reads, _files, from) => (await nested()).import(request, options, from),
      extendContext: (context, loaded) => plugins.extendLoaderContext(context, loaded),
    };
    this.plugins = plugins;
    this.#cache = cache;
    this.#sources = {
      factory,
      cache,
      workshop: { services, prints: configPrintsOf(config, sourceMaps), types: graphHooks.types },
    };
  }

  /** @throws Fault if a plugin fails, or `bail` stops the build */
  async compile(): Promise<Compilation> {
    try {
      for (let passes = 0; passes < MAX_PASSES; passes++) {
        const build = await this.#pass();
        if (!(await this.plugins.finish())) return build;
      }
      throw new Fault(endlessPasses(MAX_PASSES));
    } catch (error) {
      this.plugins.fail(error);
      throw error;
    }
  }

  /** The pipeline. */
  async #pass(): Promise<Compilation> {
    const { plugins } = this;
    const { config, host, runtimePieces: pieces } = plugins.setting;
    const watch = new Stopwatch(host.platform);
    this.#cache.startBuild();
    const build = emptyBuild(config, this.#sources.factory, this.#cache.rebuilt, watch.timings);
    if (minifiersOf(config).length) warmUpEsbuild(host.platform);

    const entries = await watch.time("plugins", () => plugins.start(build, this.#sources));
    if (await watch.time("modules", async () => this.#shortcut?.take(build, entries, this.#sources))) {
      for (const milestone of ["modules built", "modules optimized", "chunks made"] as const)
        await plugins.reach(milestone);
    } else await this.#arrange(build, entries, watch);
    await watch.time("plugins", () => plugins.reach("ids assigned"));

    const input = { ...build, platform: host.platform, pieces, cache: this.#emitCache };
    for (const [name, asset] of await watch.time("emit", () => emit(input))) build.assets.set(name, asset);
    await watch.time("plugins", () => plugins.reach("assets rendered"));
    await plugins.processAssets(
      ASSET_STEPS.map((step) => ({ ...step, run: () => watch.time(step.name, () => step.run(input, build.assets)) })),
    );

    this.#cache.sweep(KEPT_BUILDS);
    return build;
  }

  /** From the entries to chunks with ids: the phases that an edit can often skip. */
  async #arrange(build: BuildState, entries: EntryRequest[], watch: Stopwatch): Promise<void> {
    const { plugins } = this;
    const { config, host, graphHooks } = plugins.setting;
    const { findings } = build;
    const since = markFindings(findings);
    const last = this.#shortcut?.build;
    this.#shortcut = undefined;

    build.graph = await watch.time("modules", () => buildGraph(entries, this.#sources, findings));
    const fatal = config.bail && findings.errors.find(({ code }) => BAILS_AT.has(code));
    if (fatal) throw new Fault(fatal);
    await watch.time("plugins", () => plugins.reach("modules built"));
    // Plugins may have added entries, and so made another graph.
    const { graph } = build;
    await watch.time("optimize", () => optimize(graph, config, host, findings));
    await watch.time("plugins", () => plugins.reach("modules optimized"));
    const chunks = (build.chunks = await watch.time("chunks", () => buildChunkGraph(graph, config, findings)));
    await watch.time("plugins", () => plugins.reach("chunks made"));
    if (config.optimization.concatenateModules) await watch.time("optimize", () => shareScopes(graph, chunks));
    if (config.recordsInputPath || config.recordsPath)
      (await import("./chunks/records")).reviveIds(chunks, config, host.files, findings);
    await watch.time("chunks", () => assignIds(graph, chunks, config));

    if (plugins.watchesGraph || graphHooks.volatile) return;
    if (last) await watch.time("emit", () => inheritCode(build, last));
    this.#shortcut = new Shortcut(build, since(), host.files.layoutStamp);
  }
}
