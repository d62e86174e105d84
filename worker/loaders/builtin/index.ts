import type { Platform } from "../../platform";
import { esbuildLoader, swcLoader } from "./transpile";

/** Each makes a loader function. */
export const BUILTIN_LOADERS: Record<string, ((platform: Platform) => unknown) | undefined> = {
  "builtin:swc-loader": swcLoader,
  "esbuild-loader": esbuildLoader,
};
