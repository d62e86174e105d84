// Bundles the Web Worker to text. It has no network, so it cannot import: the page hands it each part when asked.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { rolldown } from "rolldown";
import { rawImports } from "./raw-imports.js";

const require = createRequire(import.meta.url);
const fromRoot = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

/** The packages that stand in for Node's modules in the browser. */
const POLYFILLS = {
  assert: "assert/",
  buffer: "buffer/",
  events: "events/",
  path: "path-browserify",
  process: "process/browser.js",
  querystring: "querystring-es3",
  stream: "readable-stream/lib/ours/browser.js",
  string_decoder: "string_decoder/",
  url: "url/",
  util: "util/",
};

const polyfills = {
  name: "polyfills",
  resolveId: {
    filter: { id: new RegExp(`^(node:)?(${Object.keys(POLYFILLS).join("|")})/?$`) },
    handler: (id) => require.resolve(POLYFILLS[id.replace(/^node:|\/$/g, "")]),
  },
};

/** Rolldown turns `import()` into a deferred `require`, which must wait until the part has arrived. */
const DEFERRED_REQUIRE = /Promise\.resolve\(\)(?=\.then\(\(\) => [^;\n]*?require\(("\.\/worker-[^"]+")\))/g;

const partImports = {
  name: "part-imports",
  renderChunk: (code) => code.replace(DEFERRED_REQUIRE, "importPart($1)"),
};

/** @returns the text of each part by name, and for each the parts that must be loaded with it */
export async function buildWorker({ minify }) {
  const bundle = await rolldown({
    input: { main: fromRoot("worker/web-worker.ts") },
    platform: "browser",
    plugins: [rawImports(), polyfills, partImports],
    transform: { define: { global: "globalThis" }, inject: { process: ["process", "*"] } },
    checks: { eval: false, pluginTimings: false },
  });
  const name = "worker-[name]-[hash].js";
  const { output } = await bundle.generate({ format: "cjs", entryFileNames: name, chunkFileNames: name, minify });
  await bundle.close();
  return {
    entry: output[0].fileName,
    files: Object.fromEntries(output.map((chunk) => [chunk.fileName, chunk.code])),
    imports: Object.fromEntries(output.map((chunk) => [chunk.fileName, chunk.imports])),
  };
}
