import { module } from "./module";
import { optimization } from "./optimization";
import { chunkLoading, library, LIBRARY_TYPES, output, publicPath, wasmLoading } from "./output";
import { node } from "./parser";
import { PERFORMANCE_CHECKS } from "./performance-checks";
import { plugin, resolve } from "./resolve";
import {
  absolutePath,
  any,
  anyObject,
  atLeast,
  boolean,
  each,
  either,
  fileName,
  fn,
  inRspack,
  listOf,
  mapOf,
  name,
  number,
  object,
  oneOrMore,
  regExp,
  string,
} from "./shapes";

const requests = oneOrMore(name, true);

const entryDescription = object(
  "entry",
  {
    ...each("import dependOn", requests),
    runtime: either(name, false),
    filename: fileName,
    layer: either(name, null),
    library,
    publicPath,
    baseUri: string,
    chunkLoading,
    wasmLoading,
    ...each("asyncChunks worker", boolean),
    html: either(boolean, anyObject),
  },
  { required: ["import"] },
);

export const DEVTOOL = /^(inline-|hidden-|eval-)?(nosources-)?(cheap-(module-)?)?source-map(-debugids)?(-scopes)?$/;

const devtool = either(
  false,
  "eval",
  "source-map",
  "eval-source-map",
  "eval-cheap-module-source-map",
  "inline-source-map",
  {
    kind: "string",
    pattern: DEVTOOL,
    noun: "[inline-|hidden-|eval-][nosources-][cheap-[module-]]source-map[-debugids]",
  },
);

const externalTarget = either(string, boolean, listOf(name), anyObject, fn);
const external = either(string, regExp, mapOf(externalTarget), fn);
const EXTERNAL_TYPES = "amd-async promise import module-import script node-commonjs asset asset-url css-import css-url";

const performance = object("performance", {
  hints: either("warning", "error", "stats", false),
  ...each("maxAssetSize maxEntrypointSize", number),
  assetFilter: fn,
  ...each(PERFORMANCE_CHECKS, boolean),
});

const experiments = object(
  "experiments",
  {
    ...each("css asyncWebAssembly html typescript", either(boolean, "auto")),
    ...each("outputModule syncWebAssembly futureDefaults backCompat cacheUnaffected deferImport sourceImport", boolean),
    ...each("buildHttp lazyCompilation threads", any),
  },
  { others: any },
);

const externalsPresets = object("externalsPresets", {
  ...each("web webAsync node deno bun nwjs electron electronMain electronPreload electronRenderer", boolean),
  nodeModules: either(boolean, anyObject),
});

const warningFilter = object("ignoreWarnings", { message: regExp, module: regExp, file: either(regExp, name) });

/** A config of webpack 5, with what Rspack adds marked as such. */
export const CONFIG = object("config", {
  mode: either("development", "production", "none"),
  entry: either(requests, mapOf(either(requests, entryDescription)), fn),
  output,
  module,
  resolve,
  resolveLoader: resolve,
  plugins: listOf(plugin),
  optimization,
  devtool: either(
    devtool,
    listOf(
      object("devtool", { type: either("all", "javascript", "css"), use: devtool }, { required: ["type", "use"] }),
    ),
  ),
  target: either("web", "webworker", "node", "async-node", "browserslist", oneOrMore(name, true), false),
  context: absolutePath,
  externals: oneOrMore(external),
  externalsType: either(...LIBRARY_TYPES, ...EXTERNAL_TYPES.split(" "), inRspack(string)),
  externalsPresets,
  experiments,
  node,
  performance: either(performance, false),
  ignoreWarnings: listOf(either(regExp, warningFilter, fn)),
  name: string,
  extends: oneOrMore(string),
  dependencies: listOf(string),
  ...each("amd devServer", either(anyObject, false)),
  ...each("loader snapshot watchOptions infrastructureLogging", anyObject),
  ...each("cache dotenv", either(boolean, anyObject)),
  ...each("bail watch profile validate", boolean),
  ...each("recordsPath recordsInputPath recordsOutputPath", either(absolutePath, false)),
  parallelism: atLeast(1),
  stats: either(
    "none",
    "summary",
    "errors-only",
    "errors-warnings",
    "minimal",
    "normal",
    "detailed",
    "verbose",
    boolean,
    anyObject,
  ),
  ...each("incremental lazyCompilation", inRspack(any)),
});
