import type { Config, Options } from "../config/types";
import type { RuntimePiece } from "../emit/emission";
import type { GraphSources } from "../graph/build-graph";
import type { EntryRequest } from "../graph/graph";
import type { GraphHooks } from "../graph/hooks";
import type { Loaded } from "../loaders/types";
import { BACKSTAGE, Compilation } from "./api/compilation";
import { Compiler } from "./api/compiler";
import { EntryDependency } from "./api/entries";
import { createParams } from "./api/factories";
import { justNow } from "./api/file-dependencies";
import { fire, fireAsync } from "./api/hooks";
import { LOADED } from "./api/internals";
import { BUILT_IN, Supervisor } from "./api/supervisor";

import { emitAndFinish, settleProblems } from "./emitting";

import { MILESTONES, processAssets } from "./milestones";
import { OutputFolder } from "./output-folder";
import { afterRendering, beforeRendering } from "./render-hooks";
import { wireRequestHooks } from "./request-hooks";
import { renderRuntimeModules, wantsRuntimeModules } from "./runtime-hooks";
import type { AssetPass, BuildState, Milestone, SessionSetting } from "./state";

const copyOf = ({ beforeResolve, intercept, afterResolve, afterContext, ...rest }: GraphHooks): GraphHooks => ({
  ...rest,
  beforeResolve: [...beforeResolve],
  intercept: [...intercept],
  afterResolve: [...afterResolve],
  afterContext: [...afterContext],
});

/** The hooks through which a plugin can only watch or add to the assets of a build. */
const LEAVES_GRAPH_ALONE =
  /^compiler\.|\.(?:(?:after)?[pP]rocessAssets|additionalAssets|beforeChunkAssets|afterSeal|log|stats\w+)$|^Html/;

/** Calls the hooks of one compiler as the pipeline goes. */
export class Driver {
  readonly compiler: Compiler;
  readonly setting: SessionSetting;
  #supervisor: Supervisor;
  #compilation!: Compilation;
  #takesConfigEntries = true;
  /** The store's clock when the last build began. */
  #stamp: number | undefined;
  /** The graph's hooks without those of the compilation under way. */
  #standing: GraphHooks | undefined;
  #restoreConfig: (() => void) | undefined;
  #folder: OutputFolder | undefined;

  static async create(setting: SessionSetting): Promise<Driver> {
    const { host, config } = setting;
    const require = host.createRequire(`${host.root}/`);
    const webpack = await host.run(() => require(config.origin.dialect === "rspack" ? "@rspack/core" : "webpack"));
    return new Driver(setting, new Supervisor(host), webpack as object);
  }

  private constructor(setting: SessionSetting, supervisor: Supervisor, webpack: object) {
    const { host, config, graphHooks, runtimePieces } = setting;
    this.setting = setting;
    this.#supervisor = supervisor;
    const forward: RuntimePiece = {
      name: "runtime modules of plugins",
      wanted: () => wantsRuntimeModules(this.#compilation),
      render: (runtime) => renderRuntimeModules(this.#compilation, runtime),
    };
    runtimePieces.push(forward);
    const createChild = (childConfig: Config) => {
      const own = {
        config: childConfig,
        graphHooks: copyOf(this.#standing ?? graphHooks),
        runtimePieces: runtimePieces.filter((piece) => piece !== forward),
      };
      return new Driver({ ...setting, ...own }, supervisor, webpack).compiler;
    };
    const build = () => setting.buildChild(this).then(() => this.#compilation);
    this.compiler = new Compiler({ host, config, graphHooks, runtimePieces, supervisor, webpack, createChild, build });
  }

  get watchesGraph(): boolean {
    return this.#supervisor.plugins.some(
      ({ builtIn, hooks }) => !builtIn || !hooks.every((hook) => LEAVES_GRAPH_ALONE.test(hook)),
    );
  }

  get bindsLoaders(): boolean {
    return this.#supervisor.plugins.some(
      ({ path, hooks }) => !path || hooks.some((hook) => /loader$|readResource/i.test(hook)),
    );
  }

  async apply(fillDefaults: () => Promise<unknown>): Promise<void> {
    this.#supervisor.reads = this.setting.configReads;
    const { compiler } = this;
    const { hooks, options } = compiler;
    if (options.plugins.some((plugin) => !(BUILT_IN in Object(plugin)))) await this.setting.host.preloadBuiltins();
    // A plugin may add others to the list while it is applied.
    for (const [i, plugin] of options.plugins.entries())
      if (plugin) this.#supervisor.apply(plugin, `plugins[${i}]`, compiler);
    if (options.dotenv) {
      const { DotenvPlugin } = compiler.webpack as { DotenvPlugin: new (options: unknown) => object };
      this.#supervisor.apply(new DotenvPlugin(options.dotenv === true ? {} : options.dotenv), "dotenv", compiler);
    }
    await fillDefaults();
    fire(hooks.validate);
    fire(hooks.environment);
    fire(hooks.afterEnvironment);
    compiler.name ??= options.name;
    this.#takesConfigEntries = fire(hooks.entryOption, options.context, options.entry) === undefined;
    for (const [i, minimizer] of options.optimization.minimize ? options.optimization.minimizer.entries() : [])
      if (minimizer && minimizer !== "...") this.#supervisor.apply(minimizer, `optimization.minimizer[${i}]`, compiler);
    fire(hooks.afterPlugins, compiler);
    fire(hooks.afterResolvers, compiler);
    fire(hooks.initialize);
  }

  /** Takes up a build that is under way, for the sake of a loader. */
  join(build: BuildState, sources: GraphSources): void {
    this.#supervisor.reads = build.reads;
    this.#stamp = this.setting.host.files.clock;
    this.#compilation = new Compilation(this.compiler, createParams(this.compiler), build, sources);
    const { entries } = this.#compilation[BACKSTAGE];
    for (const [name, options] of Object.entries(build.config.entry))
      for (const request of options.import)
        entries.add(build.config.context, new EntryDependency(request), { ...options, name }, "dependencies");
  }

  /** Every build is a run. A rebuild is announced first as in watch mode, which tools with state of their own rely on. */
  async #announceRun(): Promise<void> {
    const { compiler } = this;
    const { files } = this.setting.host;
    if (this.#stamp !== undefined) {
      const changed = files.changedSince(this.#stamp);
      compiler.modifiedFiles = new Set(changed.filter((path) => files.isFile(path)));
      compiler.removedFiles = new Set(
        changed.filter((path) => !files.stat(path) && !`${path}/`.startsWith(`${compiler.outputPath}/`)),
      );
      compiler.fileTimestamps = new Map(Array.from(compiler.modifiedFiles, (path) => [path, justNow()]));
      fire(compiler.hooks.invalid, [...compiler.modifiedFiles][0] ?? null, Date.now());
      await fireAsync(compiler.hooks.watchRun, compiler);
    }
    this.#stamp = files.clock;
    compiler.running = true;
    await fireAsync(compiler.hooks.beforeRun, compiler);
    await fireAsync(compiler.hooks.run, compiler);
    await fireAsync(compiler.hooks.readRecords);
  }

  async start(build: BuildState, sources: GraphSources): Promise<EntryRequest[]> {
    const { compiler } = this;
    const { hooks } = compiler;
    if (!compiler.isChild() && !compiler.running) {
      this.#supervisor.reads = build.reads;
      for (const plugin of this.#supervisor.plugins) plugin.milliseconds = 0;
      if (this.#supervisor.plugins.some(({ builtIn, path }) => path && !builtIn))
        this.#folder = new OutputFolder(this.setting.host.files, compiler.outputPath);
      await this.#announceRun();
    }
    const params = createParams(compiler);
    fire(hooks.normalModuleFactory, params.normalModuleFactory);
    fire(hooks.contextModuleFactory, params.contextModuleFactory);
    await fireAsync(hooks.beforeCompile, params);
    fire(hooks.compile, params);
    const compilation = (this.#compilation = new Compilation(compiler, params, build, sources));
    fire(hooks.thisCompilation, compilation, params);
    fire(hooks.compilation, compilation, params);
    this.#standing = copyOf(this.setting.graphHooks);
    wireRequestHooks(compilation, this.setting.graphHooks);
    const making = fireAsync(hooks.make, compilation);
    // Awaited below; this keeps a failure from counting as unhandled if adding the entries throws first.
    making?.catch(() => {});
    for (const [name, options] of this.#takesConfigEntries ? Object.entries(build.config.entry) : []) {
      compilation[BACKSTAGE].entries.declare({ ...options, name });
      for (const request of options.import)
        compilation.addEntry(build.config.context, new EntryDependency(request), { name }, () => {});
    }
    await making;
    return compilation[BACKSTAGE].entries.toRequests();
  }

  extendLoaderContext(context: Options, loaded: Loaded): void {
    const compilation = this.#compilation;
    compilation[BACKSTAGE].loading.push(loaded);
    Object.assign(context, { _compiler: this.compiler, _compilation: compilation, [LOADED]: loaded });
    fire(compilation.moduleHooks.loader, context, context._module);
    fire(compilation.hooks.normalModuleLoader, context, context._module);
  }

  async reach(milestone: Milestone): Promise<void> {
    const compilation = this.#compilation;
    compilation[BACKSTAGE].views.forgetFacts();
    if (milestone === "assets rendered") afterRendering(compilation);
    await MILESTONES[milestone](compilation);
    if (milestone === "ids assigned") this.#restoreConfig = beforeRendering(compilation);
  }

  processAssets(passes: AssetPass[]): Promise<void> {
    return processAssets(this.#compilation, passes);
  }

  async finish(): Promise<boolean> {
    const compilation = this.#compilation;
    const {
      build,
      dependencies: { paths },
    } = compilation[BACKSTAGE];
    this.#unwire();
    await fireAsync(this.compiler.hooks.afterCompile, compilation);
    if (this.compiler.isChild()) return false;
    if (await emitAndFinish(compilation, this.#folder)) return true;
    settleProblems(compilation);
    for (const path of paths.files) build.reads.add(path);
    for (const folder of paths.folders) build.reads.add(`${folder}/`);
    build.plugins = this.#supervisor.plugins.map((plugin) => ({ ...plugin, hooks: [...plugin.hooks] }));
    this.#stop();
    return false;
  }

  #unwire(): void {
    this.#restoreConfig?.();
    this.#restoreConfig = undefined;
    Object.assign(this.setting.graphHooks, this.#standing);
    this.#standing = undefined;
  }

  #stop(): void {
    this.compiler.running = false;
    this.#folder?.restore();
    this.#folder = undefined;
  }

  fail(error: unknown): void {
    this.#unwire();
    this.#stop();
    if (!this.compiler.isChild()) fire(this.compiler.hooks.failed, error);
  }

  async close(): Promise<void> {
    fire(this.compiler.hooks.watchClose);
    await fireAsync(this.compiler.hooks.shutdown);
  }
}
