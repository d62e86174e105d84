// Some libraries must answer at once when the bundler calls them, yet many builds never do. They go into a part of their
// own, which is downloaded with the worker but not even read until a member of one of them is.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { rolldown } from "rolldown";

const require = createRequire(import.meta.url);
const PREFIX = "\0deferred:";
const LIBRARIES = [
  "webpack-sources",
  "picomatch/posix",
  "jsonc-parser",
  "js-md4",
  "@noble/hashes/legacy.js",
  "@noble/hashes/sha2.js",
  "enhanced-resolve/lib/util/entrypoints.js",
];

async function codeOf(name, options, minify) {
  // A UMD build hides its imports from bundlers.
  const bundle = await rolldown({ ...options, input: require.resolve(name).replace(/(?<=lib[\\/])umd(?=[\\/])/, "esm") });
  const { output } = await bundle.generate({ format: "cjs", minify, comments: { annotation: false } });
  await bundle.close();
  return `exports[${JSON.stringify(name)}] = function (module, exports) {${output[0].code}\n};`;
}

async function facadeOf(name, part) {
  const namespace = await import(name.replace(/posix$/, "$&.js"));
  const library = namespace.default ?? namespace;
  return `
    let library;
    function load() {
      if (!library) requirePart("${part}")["${name}"]((library = { exports: {} }), library.exports);
      return library.exports;
    }
    module.exports = ${typeof library === "function" ? "(...args) => load()(...args)" : "{}"};
    for (const key of ${JSON.stringify(Object.keys(library))})
      Object.defineProperty(module.exports, key, { enumerable: true, get: () => load()[key] });`;
}

/**
 * @param options Rolldown's, for bundling each library on its own
 * @returns the part, and the plugin that points imports of the libraries at it
 */
export async function deferLibraries(options, minify) {
  const code = (await Promise.all(LIBRARIES.map((library) => codeOf(library, options, minify)))).join("\n");
  const name = `worker-libraries-${createHash("sha256").update(code).digest("hex").slice(0, 8)}.js`;
  const plugin = {
    name: "deferred-libraries",
    resolveId: { filter: { id: new RegExp(`^(?:${LIBRARIES.join("|")})$`) }, handler: (id) => `${PREFIX}${id}.cjs` },
    load: { filter: { id: new RegExp(`^${PREFIX}`) }, handler: (id) => facadeOf(id.slice(PREFIX.length, -".cjs".length), name) },
  };
  return { name, code, plugin };
}
