import type { Bundler, BundlerOptions } from "../../worker/api";
import { launchWorker } from "./isolated-worker";
import { supervise } from "./supervisor";

export type * from "../../worker/api";

/** Starts a bundler in an isolated Web Worker. */
export const createBundler = (options: BundlerOptions): Promise<Bundler> => supervise(launchWorker, options);
