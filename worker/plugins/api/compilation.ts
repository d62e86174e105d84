import { buildGraph, type GraphSources } from "../../graph/build-graph";
import type { Source } from "webpack-sources";
import { addChunk } from "../../chunks/chunk";
import { isIgnored } from "../../config/ignore-warnings";
import type { Config, NameTemplate, Options, Output, PathData } from "../../config/types";
import { noFindings } from "../../diagnostics/diagnostic";
import { fileName } from "../../emit/names";
import type { BuildState } from "../state";
import type { StatsInput } from "../stats";
import { arrayLike } from "./array-like";
import { AssetStore } from "./assets";
import type { ChunkView } from "./chunk";
import { ChunkGraphView } from "./chunk-graph";
import type { ChunkGroupView } from "./chunk-group";
import type { Compiler } from "./compiler";
import { Entries, type EntryData, type EntryDependency } from "./entries";
import type { CompilationParams } from "./factories";
import { COMPILATION_HOOKS, NORMAL_MODULE_HOOKS } from "./hook-tables";
import { createHooks, fire, type Hook, type HooksOf, pass } from "./hooks";
import { type AddedEntryOptions, internalsOf } from "./internals";
import { Lacking, refuseMembers } from "./lacking";
import { tapByOldName } from "./legacy";
import { createLogger, type LogEntry, type Logger } from "./logger";
import type { ModuleView } from "./module";
import { ModuleGraph } from "./module-graph";
import { createRuntimeTemplate, type RuntimeModule, Runtimes } from "./runtime-module";
import { Stats } from "./stats";
import { Views } from "./views";

type Callback = (error?: unknown, ...results: unknown[]) => void;

/** A set of paths with the one extra method that webpack's have. */
export class PathSet extends Set<string> {
  addAll(paths: Iterable<string>): this {
    for (const path of paths) this.add(path);
    return this;
  }
}

/** What built-in plugins and the driver can reach behind a compilation. */
export interface Backstage {
  build: BuildState;
  sources: GraphSources;
  views: Views;
  entries: Entries;
  assets: AssetStore;
  runtimes: Runtimes;
  paths: Record<"files" | "folders" | "missing", PathSet>;
}

export const BACKSTAGE = Symbol("backstage");

/** One build as plugins see it. */
export class Compilation {
  static readonly PROCESS_ASSETS_STAGE_ADDITIONAL = -2000;
  static readonly PROCESS_ASSETS_STAGE_PRE_PROCESS = -1000;
  static readonly PROCESS_ASSETS_STAGE_DERIVED = -200;
  static readonly PROCESS_ASSETS_STAGE_ADDITIONS = -100;
  static readonly PROCESS_ASSETS_STAGE_NONE = 0;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE = 100;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE_COUNT = 200;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE_COMPATIBILITY = 300;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE = 400;
  static readonly PROCESS_ASSETS_STAGE_DEV_TOOLING = 500;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE_INLINE = 700;
  static readonly PROCESS_ASSETS_STAGE_SUMMARIZE = 1000;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE_HASH = 2500;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE_TRANSFER = 3000;
  static readonly PROCESS_ASSETS_STAGE_ANALYSE = 4000;
  static readonly PROCESS_ASSETS_STAGE_REPORT = 5000;

  readonly [BACKSTAGE]: Backstage;
  readonly hooks: HooksOf<typeof COMPILATION_HOOKS> & { optimizeAssets: Hook; afterOptimizeAssets: Hook };
  /** What `NormalModule.getCompilationHooks` gives. */
  readonly moduleHooks: HooksOf<typeof NORMAL_MODULE_HOOKS>;
  readonly compiler: Compiler;
  readonly params: CompilationParams;
  readonly options: Config;
  readonly outputOptions: Output;
  readonly moduleGraph: ModuleGraph;
  readonly chunkGraph: ChunkGraphView;
  readonly children: Compilation[] = [];
  readonly logging = new Map<string, LogEntry[]>();
  readonly emittedAssets = new Set<string>();
  readonly comparedForEmitAssets = new Set<string>();
  readonly buildDependencies = new PathSet();
  readonly valueCacheVersions = new Map<string, unknown>();
  readonly records = {};
  name: string | undefined;
  startTime = Date.now();
  endTime: number | undefined;
  needAdditionalPass = false;
  #listedGraph: unknown;
  #childCounts = new Map<string, number>();

  constructor(compiler: Compiler, params: CompilationParams, build: BuildState, sources: GraphSources) {
    if (!build) throw new Lacking("new webpack.Compilation()");
    const { supervisor, host } = internalsOf(compiler);
    const views = new Views(build, host);
    const hooks = createHooks("compilation.hooks", COMPILATION_HOOKS, supervisor);
    this[BACKSTAGE] = {
      build,
      sources,
      views,
      paths: { files: new PathSet(), folders: new PathSet(), missing: new PathSet() },
      entries: new Entries(),
      runtimes: new Runtimes(),
      assets: new AssetStore(build, () => supervisor.current),
    };
    this.hooks = Object.assign(hooks, {
      optimizeAssets: hooks.processAssets,
      afterOptimizeAssets: hooks.afterProcessAssets,
    });
    this.moduleHooks = createHooks("NormalModule.getCompilationHooks()", NORMAL_MODULE_HOOKS, supervisor);
    this.compiler = compiler;
    this.params = params;
    this.name = compiler.name;
    this.options = build.config;
    this.outputOptions = build.config.output;
    this.moduleGraph = new ModuleGraph(views);
    this.chunkGraph = new ChunkGraphView(views);
  }

  get #build(): BuildState {
    return this[BACKSTAGE].build;
  }

  get #views(): Views {
    return this[BACKSTAGE].views;
  }

  get errors(): unknown[] {
    return this.#views.problems.get("errors");
  }

  set errors(errors: unknown[]) {
    this.#views.problems.set("errors", errors);
  }

  get warnings(): unknown[] {
    return this.#views.problems.get("warnings");
  }

  set warnings(warnings: unknown[]) {
    this.#views.problems.set("warnings", warnings);
  }

  getErrors(): unknown[] {
    return pass(this.hooks.processErrors, this.errors);
  }

  getWarnings(): unknown[] {
    const { problems } = this.#views;
    return pass(this.hooks.processWarnings, this.warnings).filter(
      (warning) => !isIgnored(this.options, problems.diagnosticOf(warning)),
    );
  }

  get fullHash(): string | undefined {
    return this.#build.chunks.hash;
  }

  get hash(): string | undefined {
    return this.fullHash?.slice(0, this.outputOptions.hashDigestLength);
  }

  get inputFileSystem(): unknown {
    return this.compiler.inputFileSystem;
  }

  get requestShortener(): object {
    return this.compiler.requestShortener;
  }

  get compilerPath(): string {
    return this.compiler.compilerPath;
  }

  get logger(): Logger {
    return this.getLogger("webpack.Compilation");
  }

  get fileSystemInfo(): object {
    const { files } = this.#views.host;
    const info = {
      // Files have no times here, so whoever asks is told that it has just changed.
      getFileTimestamp: (path: string, callback: Callback) =>
        callback(null, files.stat(path) ? { safeTime: Date.now(), timestamp: Date.now() } : null),
      createSnapshot(
        _time: unknown,
        read: Iterable<string> | null,
        folders: Iterable<string> | null,
        missing: Iterable<string> | null,
        _options: unknown,
        callback: Callback,
      ) {
        const paths = [...(read ?? []), ...(missing ?? []), ...Array.from(folders ?? [], (folder) => `${folder}/`)];
        callback(null, { stamp: files.clock, paths });
      },
      checkSnapshotValid: (snapshot: { stamp: number; paths: string[] }, callback: Callback) =>
        callback(null, files.isFresh(snapshot)),
    };
    refuseMembers(
      info,
      "compilation.fileSystemInfo",
      "getFileHash getContextHash getContextTimestamp resolveBuildDependencies mergeSnapshots",
    );
    return info;
  }

  get fileDependencies(): PathSet {
    return this.#dependencies("files");
  }

  get contextDependencies(): PathSet {
    return this.#dependencies("folders");
  }

  get missingDependencies(): PathSet {
    return this.#dependencies("missing");
  }

  /** What plugins have added, and once the graph is there what its modules have read. */
  #dependencies(kind: keyof Backstage["paths"]): PathSet {
    const { paths } = this[BACKSTAGE];
    const { graph } = this.#build;
    if (this.#listedGraph !== graph) {
      this.#listedGraph = graph;
      for (const { built } of graph.modules.values()) {
        for (const path of built.loaded.reads) {
          if (path.endsWith("/")) paths.folders.add(path.slice(0, -1));
          else paths[this.#views.host.files.isFile(path) ? "files" : "missing"].add(path);
        }
      }
    }
    return paths[kind];
  }

  get modules(): Set<ModuleView> {
    return arrayLike(new Set(Array.from(this.#build.graph.modules.values(), this.#views.module)));
  }

  get builtModules(): Set<ModuleView> {
    return this.modules;
  }

  get chunks(): Set<ChunkView> {
    return arrayLike(new Set(this.#build.chunks.chunks.map(this.#views.chunk)));
  }

  get chunkGroups(): ChunkGroupView[] {
    return this.#build.chunks.groups.map(this.#views.group);
  }

  get entrypoints(): Map<string, ChunkGroupView> {
    return new Map(Array.from(this.#build.chunks.entrypoints, ([name, group]) => [name, this.#views.group(group)]));
  }

  get asyncEntrypoints(): ChunkGroupView[] {
    return this.chunkGroups.filter((group) => group.isEntrypoint() && !group.isInitial());
  }

  get namedChunks(): Map<string, ChunkView> {
    return byName(this.chunks);
  }

  get namedChunkGroups(): Map<string, ChunkGroupView> {
    return byName(this.chunkGroups);
  }

  get entries(): Map<string, EntryData> {
    return this[BACKSTAGE].entries.named;
  }

  get globalEntry(): EntryData {
    return this[BACKSTAGE].entries.global;
  }

  findModule(identifier: string): ModuleView | undefined {
    return [...this.modules].find((module) => module.identifier() === identifier);
  }

  getModule(module: ModuleView): ModuleView | undefined {
    return this.findModule(module.identifier());
  }

  get runtimeTemplate(): Options {
    return createRuntimeTemplate(this);
  }

  addRuntimeModule(chunk: ChunkView, module: RuntimeModule): void {
    if (!chunk.hasRuntime()) throw new Lacking("runtime modules in a chunk without a runtime");
    module.attach(this, chunk);
    const generate = internalsOf(this.compiler).supervisor.guard(`its runtime module "${module.name}"`, () =>
      module.generate(),
    );
    this[BACKSTAGE].runtimes.of(chunk).modules.push({ module, generate });
    fire(this.hooks.runtimeModule, module, chunk);
  }

  addChunk(name?: string): ChunkView {
    const reason = `The plugin ${internalsOf(this.compiler).supervisor.current} made it.`;
    return this.namedChunks.get(name ?? "") ?? this.#views.chunk(addChunk(this.#build.chunks, "split", name, reason));
  }

  addEntry(folder: string, dependency: EntryDependency, options: string | AddedEntryOptions, callback: Callback): void {
    this.#addEntryItem(
      folder,
      dependency,
      typeof options === "object" ? options : { name: options },
      "dependencies",
      callback,
    );
  }

  addInclude(folder: string, dependency: EntryDependency, options: AddedEntryOptions, callback: Callback): void {
    this.#addEntryItem(folder, dependency, options, "includeDependencies", callback);
  }

  #addEntryItem(
    folder: string,
    dependency: EntryDependency,
    options: AddedEntryOptions,
    list: "dependencies" | "includeDependencies",
    callback: Callback,
  ): void {
    const { entries, sources } = this[BACKSTAGE];
    entries.add(folder, dependency, options, list);
    fire(this.hooks.addEntry, dependency, options);
    // Entries are built together after `make`. One is built ahead only for a callback that takes its module.
    if (callback.length < 2) return callback();
    const entry = {
      name: "",
      options: { import: [], layer: options.layer },
      dependencies: [entries.toDependency(dependency)],
    };
    buildGraph([entry], sources, noFindings()).then(
      ({ entries: [{ targets }] }) => callback(null, targets[0] && this.#views.module(targets[0])),
      callback,
    );
  }

  get assets(): Record<string, Source> {
    return this[BACKSTAGE].assets.byName;
  }

  set assets(given: Record<string, Source>) {
    const sources = { ...given };
    for (const name of this.#build.assets.keys()) if (!(name in sources)) this.#build.assets.delete(name);
    Object.assign(this.assets, sources);
  }

  get assetsInfo(): Map<string, Options> {
    return new Map(Array.from(this.#build.assets, ([name, { info }]) => [name, info]));
  }

  getAsset(name: string): { name: string; source: Source; info: Options } | undefined {
    const asset = this.#build.assets.get(name);
    return asset && { name, source: this.assets[name], info: asset.info };
  }

  getAssets(): { name: string; source: Source; info: Options }[] {
    return Array.from(this.#build.assets.keys(), (name) => this.getAsset(name)!);
  }

  emitAsset(name: string, source: Source, info?: Options): void {
    this[BACKSTAGE].assets.emit(name, source, info);
  }

  updateAsset(...args: Parameters<AssetStore["update"]>): void {
    this[BACKSTAGE].assets.update(...args);
  }

  renameAsset(name: string, newName: string): void {
    this[BACKSTAGE].assets.rename(name, newName);
  }

  deleteAsset(name: string): void {
    this[BACKSTAGE].assets.delete(name);
  }

  getPath(template: NameTemplate, data?: PathData): string {
    return this.getPathWithInfo(template, data).path;
  }

  getPathWithInfo(template: NameTemplate, data: PathData = {}): { path: string; info: Options } {
    // The full hash takes time to work out, and few names have it.
    const wantsHash = typeof template !== "string" || /\[(?:full)?hash/.test(template);
    return this.getAssetPathWithInfo(template, wantsHash && !data.hash ? { ...data, hash: this.hash } : data);
  }

  getAssetPath(template: NameTemplate, data: PathData): string {
    return this.getAssetPathWithInfo(template, data).path;
  }

  getAssetPathWithInfo(template: NameTemplate, data: PathData): { path: string; info: Options } {
    const info = {};
    return { path: fileName(pass(this.hooks.assetPath, template, data, info), data, info), info };
  }

  getLogger(name: string | (() => string)): Logger {
    return createLogger(name, (origin, entry) => {
      if (fire(this.hooks.log, origin, entry) !== undefined) return;
      if (!this.logging.has(origin)) this.logging.set(origin, []);
      this.logging.get(origin)!.push(entry);
    });
  }

  getCache(name: string): object {
    return this.compiler.getCache(name);
  }

  getStats(): Stats {
    return new Stats(this, () => this.#statsInput());
  }

  #statsInput(): StatsInput {
    const { name, startTime, endTime, logging, emittedAssets: emitted } = this;
    const diagnosticsOf = (errors: unknown[]) =>
      Array.from(new Set(errors), (error) => this.#views.problems.diagnosticOf(error));
    const findings = {
      errors: diagnosticsOf(this.getErrors()),
      warnings: diagnosticsOf(this.getWarnings()),
      advice: [],
    };
    return {
      ...this.#build,
      findings,
      name,
      startTime,
      endTime,
      logging,
      emitted,
      children: this.children.map((child) => child.#statsInput()),
    };
  }

  createChildCompiler(name: string, output?: Options, plugins?: unknown[]): Compiler {
    const index = this.#childCounts.get(name) ?? 0;
    this.#childCounts.set(name, index + 1);
    return this.compiler.createChildCompiler(this, name, index, output, plugins);
  }

  /** The plugin API of webpack 1 to 4. */
  plugin(name: string | string[], listener: (...args: unknown[]) => unknown): void {
    tapByOldName(this, "compilation", this.options.origin.dialect, name, listener);
  }
}

const byName = <T extends { name: string | undefined }>(items: Iterable<T>) =>
  new Map([...items].flatMap((item) => (item.name === undefined ? [] : [[item.name, item] as const])));

refuseMembers(
  Compilation.prototype,
  "compilation",
  `resolverFactory mainTemplate chunkTemplate moduleTemplates  codeGenerationResults dependencyFactories
  dependencyTemplates processDependenciesQueue addModuleQueue factorizeQueue buildQueue rebuildQueue createStatsOptions
  createStatsFactory createStatsPrinter addModule buildModule processModuleDependencies factorizeModule
  handleModuleCreation addModuleChain addModuleTree rebuildModule finish unseal seal codeGeneration
  addChunkInGroup addAsyncEntrypoint getDependencyReferencedExports createHash clearAssets createModuleAssets
  getRenderManifest createChunkAssets executeModule modifyHash cache processModuleDependenciesNonRecursive
  reportDependencyErrorsAndWarnings processRuntimeRequirements addLazyRuntimeModule assignDepth assignDepths
  removeReasonsOfDependencyBlock patchChunksAfterReasonRemoval removeChunkFromDependencies assignRuntimeIds
  sortItemsWithChunkIds summarizeDependencies createModuleHashes getChunkHashDependencies checkConstraints`,
);
