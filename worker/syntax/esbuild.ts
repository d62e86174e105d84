import type { TransformOptions, TransformResult } from "esbuild-wasm";
import type { Platform } from "../platform";

type Api = typeof import("esbuild-wasm");

// esbuild can be initialised only once in a thread, however many bundlers live there.
let started: Promise<Api> | undefined;

async function start(platform: Platform): Promise<Api> {
  const [library, wasm] = await Promise.all([import("esbuild-wasm/esm/browser.js"), platform.fetch("esbuild.wasm")]);
  // The browser build, which also serves Node, finds its globals through `self`.
  (globalThis as { self?: unknown }).self ??= globalThis;
  await library.initialize({ wasmModule: await WebAssembly.compile(wasm as BufferSource), worker: false });
  return library;
}

/** Starts esbuild-wasm if it is not running. Call it early when a build is going to need it. */
export function loadEsbuild(platform: Platform): Promise<Api> {
  started ??= start(platform).catch((error: unknown) => {
    started = undefined;
    throw error;
  });
  return started;
}

export async function transform(
  platform: Platform,
  source: string,
  options: TransformOptions,
): Promise<TransformResult> {
  return (await loadEsbuild(platform)).transform(source, { logLevel: "silent", ...options });
}
