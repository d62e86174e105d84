import { plugin } from "./resolve";
import {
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
  regExp,
  string,
} from "./shapes";

const sizes = either(atLeast(0), mapOf(number));
const selector = either(regExp, string, fn);

const bySize = {
  chunks: either("async", "initial", "all", regExp, fn),
  ...each("minSize minSizeReduction maxSize maxAsyncSize maxInitialSize", sizes),
  automaticNameDelimiter: name,
};

const shared = {
  ...bySize,
  ...each("minRemainingSize enforceSizeThreshold", sizes),
  ...each("minChunks maxAsyncRequests maxInitialRequests", atLeast(1)),
  name: either(false, string, fn),
  filename: fileName,
  usedExports: boolean,
};

const cacheGroup = object("splitChunks", {
  test: either(selector, anyObject),
  ...each("type layer", selector),
  priority: number,
  ...each("enforce reuseExistingChunk", boolean),
  idHint: string,
  ...shared,
});

const checkGroupNames = ({ test }: { test?: unknown }) =>
  test && (typeof test !== "object" || test instanceof RegExp)
    ? "has test directly in it. Each group needs a name: cacheGroups: { vendors: { test } }."
    : undefined;

const splitChunks = object("splitChunks", {
  ...shared,
  cacheGroups: { ...mapOf(either(cacheGroup, false, selector)), check: checkGroupNames },
  fallbackCacheGroup: object("splitChunks", bySize),
  defaultSizeTypes: listOf(string, true),
  hidePathInfo: boolean,
  dedupDepth: atLeast(0),
});

export const optimization = object("optimization", {
  splitChunks: either(splitChunks, false),
  runtimeChunk: either("single", "multiple", boolean, object("runtimeChunk", { name: either(string, fn) })),
  ...each("minimize concatenateModules", either(boolean, anyObject)),
  minimizer: listOf(either("...", plugin)),
  minimizeOptions: anyObject,
  moduleIds: either("natural", "named", "deterministic", "size", "hashed", false, inRspack(string)),
  chunkIds: either("natural", "named", "deterministic", "size", "total-size", false, inRspack(string)),
  sideEffects: either(boolean, "flag"),
  usedExports: either(boolean, "global"),
  mangleExports: either(boolean, "size", "deterministic"),
  nodeEnv: either(string, false),
  ...each(
    "providedExports innerGraph inlineExports avoidEntryIife emitOnErrors noEmitOnErrors realContentHash",
    boolean,
  ),
  ...each("removeEmptyChunks removeAvailableModules mergeDuplicateChunks flagIncludedChunks", boolean),
  ...each("checkWasmTypes mangleWasmImports portableRecords", boolean),
});
