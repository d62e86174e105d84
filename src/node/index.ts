import { Worker } from "node:worker_threads";
import type { Bundler, BundlerOptions } from "../../worker/api";
import type { Launch } from "../client/session";
import { supervise } from "../client/supervisor";
import { endpointOf } from "./endpoint";

export type * from "../../worker/api";

const THREAD = "thread.js";

const launchThread: Launch = async ({ crashed }) => {
  // The main thread's flags, such as --input-type, may not suit a worker.
  const thread = new Worker(new URL(THREAD, import.meta.url), { execArgv: [] });
  thread.on("error", crashed);
  thread.on("exit", (code) => crashed(new Error(`its thread ended with code ${code}.`)));
  const endpoint = endpointOf(thread);
  return {
    endpoint: {
      ...endpoint,
      addEventListener(type, listener) {
        endpoint.addEventListener(type, listener);
        // An idle bundler must not keep the process alive; during a call the watchdog's timer does.
        thread.unref();
      },
    },
    terminate: () => void thread.terminate(),
  };
};

/** Starts a bundler in a worker thread. The project's config, loaders and plugins run with this process's rights. */
export const createBundler = (options: BundlerOptions): Promise<Bundler> => supervise(launchThread, options);
