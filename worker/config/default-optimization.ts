import { mergeOptions } from "../resolve/options";
import type { Mode, Optimization, Options } from "./types";

function runtimeChunkOf(given: unknown): Optimization["runtimeChunk"] {
  if (!given) return false;
  if (given === "single") return { name: () => "runtime" };
  const { name } = Object(given) as { name?: string | ((entry: { name: string }) => string) };
  return { name: typeof name === "function" ? name : (entry) => name ?? `runtime~${entry.name}` };
}

export function defaultOptimization(given: Options, mode: Mode): Optimization {
  const production = mode === "production";
  const ids = { production: "deterministic", development: "named", none: "natural" }[mode];
  const defaults: Optimization = {
    nodeEnv: mode !== "none" && mode,
    moduleIds: ids,
    chunkIds: ids,
    sideEffects: production || "flag",
    providedExports: true,
    usedExports: production,
    innerGraph: production,
    mangleExports: production,
    concatenateModules: production,
    minimize: production,
    minimizer: ["..."],
    emitOnErrors: !production,
    removeEmptyChunks: true,
    mergeDuplicateChunks: true,
    realContentHash: production,
    runtimeChunk: false,
    splitChunks: {
      chunks: "async",
      minChunks: 1,
      minSize: production ? 20_000 : 10_000,
      minRemainingSize: mode === "development" ? 0 : undefined,
      enforceSizeThreshold: production ? 50_000 : 30_000,
      maxAsyncRequests: production ? 30 : Infinity,
      maxInitialRequests: production ? 30 : Infinity,
      automaticNameDelimiter: "-",
      hidePathInfo: production,
      defaultSizeTypes: ["javascript", "css", "unknown"],
      cacheGroups: {},
    },
  };
  const optimization = mergeOptions(defaults, { ...given, runtimeChunk: runtimeChunkOf(given.runtimeChunk) });
  if (optimization.splitChunks) {
    optimization.splitChunks.cacheGroups = {
      ...optimization.splitChunks.cacheGroups,
      default: optimization.splitChunks.cacheGroups.default ?? {
        idHint: "",
        reuseExistingChunk: true,
        minChunks: 2,
        priority: -20,
      },
      defaultVendors: optimization.splitChunks.cacheGroups.defaultVendors ?? {
        idHint: "vendors",
        reuseExistingChunk: true,
        test: /[\\/]node_modules[\\/]/i,
        priority: -10,
      },
    };
  }
  return optimization;
}
