import type { Config } from "../config/types";
import type { Assets } from "./assets";
import { devtoolsOf } from "./devtool/options";
import type { EmitInput } from "./emission";
import type { Minifier } from "./minify";
import { checkSizes } from "./size-hints";

/** Work on the rendered files. Plugins' `processAssets` taps run between the steps, by stage. */
export interface AssetStep {
  name: string;
  stage: number;
  run(input: EmitInput, assets: Assets): void | Promise<void>;
}

/** Those that plugins have set up, then the built-in ones. If there are any, the build will need esbuild. */
export function minifiersOf({ minifiers = [], optimization }: Config): Minifier[] {
  const builtIn = optimization.minimize && optimization.minimizer.includes("...");
  return [...(minifiers as Minifier[]), ...(builtIn ? ([{ language: "js" }, { language: "css" }] as const) : [])];
}

export const ASSET_STEPS: AssetStep[] = [
  {
    name: "minify",
    stage: 400,
    async run(input, assets) {
      const minifiers = minifiersOf(input.config);
      if (minifiers.length) await (await import("./minify")).minify(minifiers, input, assets);
    },
  },
  {
    name: "source maps",
    stage: 500,
    async run(input, assets) {
      const devtools = devtoolsOf(input.config).filter((devtool) => !devtool.eval);
      if (devtools.length) (await import("./devtool/map-files")).emitSourceMaps(devtools, input, assets);
    },
  },
  {
    name: "content hashes",
    stage: 2500,
    async run(input, assets) {
      if (input.config.optimization.realContentHash && [...assets.values()].some(({ info }) => info.contenthash))
        (await import("./real-content-hash")).applyRealContentHashes(input, assets);
    },
  },
  { name: "size hints", stage: 10_000, run: checkSizes },
];
