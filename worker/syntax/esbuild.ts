import type { TransformOptions, TransformResult } from "esbuild-wasm";
import type { Platform } from "../platform";

type Api = typeof import("esbuild-wasm");

// esbuild can be initialised only once in a thread, however many bundlers live there.
let started: Promise<Api> | undefined;

async function start(platform: Platform): Promise<Api> {
  const [library, wasmModule, worker = false] = await Promise.all([
    import("esbuild-wasm/esm/browser.js"),
    platform.fetch("esbuild.wasm").then((bytes) => WebAssembly.compile(bytes as BufferSource)),
    platform.canNestWorkers?.(),
  ]);
  // The browser build, which also serves Node, finds its globals through `self`.
  (globalThis as { self?: unknown }).self ??= globalThis;
  await library.initialize({ wasmModule, worker });
  return library;
}

function loadEsbuild(platform: Platform): Promise<Api> {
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

/**
 * Engines compile each function of a wasm module on its first call, which makes esbuild's first answer slow. Minifying
 * some ordinary code, here our own, gets that done while the modules are built. A failure shows when it is really needed.
 */
export function warmUpEsbuild(platform: Platform): void {
  if (!started)
    transform(platform, [start, loadEsbuild, transform].map((each) => `console.log(${String(each)});`).join(""), {
      minify: true,
    }).catch(() => {});
}
