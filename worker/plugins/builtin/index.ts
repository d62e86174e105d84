/** What `require("webpack")` gives. A new built-in plugin is one line here. */
import * as sources from "webpack-sources";
import type { Options } from "../../config/types";
import { Hash } from "../../files/hash";
import { mergeOptions } from "../../resolve/options";
import { ChunkView } from "../api/chunk";
import { ChunkGraphView } from "../api/chunk-graph";
import { Compilation } from "../api/compilation";
import { Compiler } from "../api/compiler";
import { EntryDependency } from "../api/entries";
import { PathSet } from "../api/file-dependencies";
import { matchObject, matchPart } from "../api/filename-helpers";
import { withLacking } from "../api/lacking";
import { ModuleView } from "../api/module";
import { ModuleGraph, UsageState } from "../api/module-graph";
import { ExternalModule, NormalModule } from "../api/normal-module";
import { WebpackError } from "../api/problems";
import { RuntimeGlobals, RuntimeModule } from "../api/runtime-module";
import { Stats } from "../api/stats";
import { Template } from "../api/template";
import { container, sharing } from "../federation";
import { WEBPACK_VERSION } from "../stats/input";
import { BannerPlugin } from "./banner";
import { DefinePlugin, EnvironmentPlugin, ProvidePlugin } from "./define";
import { DllPlugin, DllReferencePlugin, LibManifestPlugin } from "./dll";
import { DotenvPlugin } from "./dotenv";
import { DynamicEntryPlugin, EntryOptionPlugin, EntryPlugin } from "./entry";
import { ExternalsPlugin } from "./externals";
import { IgnorePlugin } from "./ignore";
import { LEGACY_OPTIMIZE, LEGACY_PLUGINS } from "./legacy";
import { LoaderOptionsPlugin } from "./loader-options";
import { ManifestPlugin } from "./manifest";
import { AggressiveMergingPlugin, LimitChunkCountPlugin, MinChunkSizePlugin } from "./merge-chunks";
import { ProfilingPlugin } from "./profiling";
import { ProgressPlugin } from "./progress";
import { ContextExclusionPlugin, ContextReplacementPlugin, NormalModuleReplacementPlugin } from "./replacement";
import * as settings from "./settings";
import { VirtualUrlPlugin } from "./virtual-url";

const { needless } = settings;

const PLUGINS = {
  AutomaticPrefetchPlugin: needless("AutomaticPrefetchPlugin"),
  BannerPlugin,
  CleanPlugin: needless("CleanPlugin"),
  ContextReplacementPlugin,
  ContextExclusionPlugin,
  DefinePlugin,
  DllPlugin,
  DllReferencePlugin,
  DotenvPlugin,
  DynamicEntryPlugin,
  EntryOptionPlugin,
  EntryPlugin,
  EnvironmentPlugin,
  EvalDevToolModulePlugin: settings.EvalDevToolModulePlugin,
  EvalSourceMapDevToolPlugin: settings.EvalSourceMapDevToolPlugin,
  ExternalsPlugin,
  HotModuleReplacementPlugin: settings.HotModuleReplacementPlugin,
  IgnorePlugin,
  LibManifestPlugin,
  LibraryTemplatePlugin: settings.LibraryTemplatePlugin,
  LoaderOptionsPlugin,
  LoaderTargetPlugin: settings.LoaderTargetPlugin,
  ManifestPlugin,
  NoEmitOnErrorsPlugin: settings.NoEmitOnErrorsPlugin,
  NormalModuleReplacementPlugin,
  PlatformPlugin: settings.PlatformPlugin,
  PrefetchPlugin: needless("PrefetchPlugin"),
  ProgressPlugin,
  ProvidePlugin,
  SingleEntryPlugin: EntryPlugin,
  SourceMapDevToolPlugin: settings.SourceMapDevToolPlugin,
  WatchIgnorePlugin: needless("WatchIgnorePlugin"),
};

const JavascriptModulesPlugin = withLacking(
  "webpack.JavascriptModulesPlugin",
  { getCompilationHooks: ({ scriptHooks }: Compilation) => scriptHooks },
  "chunkHasJs getChunkFilenameTemplate",
);
const CssModulesPlugin = withLacking(
  "webpack.css.CssModulesPlugin",
  { getCompilationHooks: ({ styleHooks }: Compilation) => styleHooks },
  "chunkHasCss getChunkFilenameTemplate",
);

/** Each namespace, and the names of webpack's that it lacks. */
const NAMESPACES: Record<string, [members: object, lacking: string]> = {
  container: [container, ""],
  sharing: [sharing, ""],
  css: [{ CssModulesPlugin }, "CssLoadingRuntimeModule"],
  debug: [{ ProfilingPlugin }, ""],
  dependencies: [{ EntryDependency }, "ModuleDependency HarmonyImportDependency ConstDependency NullDependency"],
  dll: [{ DllPlugin, DllReferencePlugin, LibManifestPlugin }, "DelegatedPlugin"],
  experiments: [{ schemes: withLacking("webpack.experiments.schemes", { VirtualUrlPlugin }, "HttpUriPlugin") }, "ids"],
  electron: [settings.electron, ""],
  ids: [settings.ids, "ChunkModuleIdRangePlugin"],
  javascript: [
    { EnableChunkLoadingPlugin: needless("EnableChunkLoadingPlugin"), JavascriptModulesPlugin },
    "JavascriptParser",
  ],
  library: [{ EnableLibraryPlugin: needless("EnableLibraryPlugin") }, "AbstractLibraryPlugin"],
  node: [settings.node, ""],
  optimize: [
    { ...settings.optimize, ...LEGACY_OPTIMIZE, AggressiveMergingPlugin, LimitChunkCountPlugin, MinChunkSizePlugin },
    "AggressiveSplittingPlugin InnerGraph",
  ],
  wasm: [{ EnableWasmLoadingPlugin: needless("EnableWasmLoadingPlugin") }, "AsyncWebAssemblyModulesPlugin"],
  web: [settings.web, "JsonpChunkLoadingRuntimeModule CssLoadingRuntimeModule"],
  webworker: [settings.webworker, ""],
  util: [
    { createHash: (algorithm: string) => new Hash(algorithm), cleverMerge: mergeOptions, LazySet: PathSet },
    "comparators runtime serialization makeSerializable SortableSet RequestShortener compileBooleanMatcher",
  ],
  ModuleFilenameHelpers: [{ matchPart, matchObject }, "createFilename replaceDuplicates"],
};

const API = {
  version: WEBPACK_VERSION,
  defineConfig: (config: unknown) => config,
  sources: (sources as unknown as { default?: object }).default ?? sources,
  Chunk: ChunkView,
  ChunkGraph: ChunkGraphView,
  Compilation,
  Compiler,
  ExternalModule,
  JavascriptModulesPlugin,
  Module: ModuleView,
  ModuleGraph,
  NormalModule,
  OptimizationStages: { STAGE_BASIC: -10, STAGE_DEFAULT: 0, STAGE_ADVANCED: 10 },
  RuntimeGlobals,
  RuntimeModule,
  Stats,
  Template,
  UsageState,
  WebpackError,
};

const LACKING = `validate validateSchema cli AsyncDependenciesBlock Cache ConcatenationScope Dependency Generator HotUpdateChunk
  InitFragment ModuleFactory ModuleGraphConnection ModuleNotFoundError MultiCompiler Parser
  SSRManifestPlugin WebpackOptionsApply WebpackOptionsDefaulter WebpackOptionsValidationError ValidationError cache config
  runtime module template prefetch esm worker bun deno asset json html markdown DelegatedPlugin  hmr
  CopyPlugin`;

export function webpackExports(): Options {
  const namespaces = Object.entries(NAMESPACES).map(([name, [members, lacking]]) => [
    name,
    withLacking(`webpack.${name}`, members, lacking),
  ]);
  return withLacking(
    "webpack",
    { ...API, ...PLUGINS, ...LEGACY_PLUGINS, ...(Object.fromEntries(namespaces) as Options) },
    LACKING,
  );
}
