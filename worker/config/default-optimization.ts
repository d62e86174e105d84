import { fill, withDefaultItems } from "./fill";
import type { Config } from "./types";

export function fillOptimization({ optimization, mode, experiments }: Config): void {
  const production = mode === "production";
  const ids = { production: "deterministic", development: "named", none: "natural" }[mode];
  fill(optimization, {
    nodeEnv: mode !== "none" && mode,
    moduleIds: ids,
    chunkIds: ids,
    sideEffects: production || "flag",
    providedExports: true,
    usedExports: production,
    innerGraph: production,
    inlineExports: production,
    mangleExports: production,
    concatenateModules: production,
    avoidEntryIife: production,
    minimize: production,
    minimizer: ["..."],
    emitOnErrors: !production,
    removeAvailableModules: false,
    removeEmptyChunks: true,
    mergeDuplicateChunks: true,
    flagIncludedChunks: production,
    checkWasmTypes: production,
    mangleWasmImports: false,
    portableRecords: false,
    realContentHash: production,
    runtimeChunk: false,
  });

  const { splitChunks } = optimization;
  if (!splitChunks) return;
  const sizeTypes = experiments.css ? ["javascript", "css", "unknown"] : ["javascript", "unknown"];
  splitChunks.defaultSizeTypes = withDefaultItems(splitChunks.defaultSizeTypes as string[] | undefined, sizeTypes);
  fill(splitChunks, {
    chunks: "async",
    usedExports: optimization.usedExports === true,
    minChunks: 1,
    minSize: production ? 20_000 : 10_000,
    minRemainingSize: mode === "development" ? 0 : undefined,
    enforceSizeThreshold: production ? 50_000 : 30_000,
    maxAsyncRequests: production ? 30 : Infinity,
    maxInitialRequests: production ? 30 : Infinity,
    automaticNameDelimiter: "-",
    hidePathInfo: production,
    dedupDepth: experiments.futureDefaults ? 1 : 0,
  });
  fill((splitChunks.cacheGroups ??= {}), {
    default: { idHint: "", reuseExistingChunk: true, minChunks: 2, priority: -20 },
    defaultVendors: { idHint: "vendors", reuseExistingChunk: true, test: /[\\/]node_modules[\\/]/i, priority: -10 },
  });
}
