import { createRequire } from "node:module";
import path from "node:path";
import { createFsFromVolume, Volume } from "memfs";
import { build } from "./build";

const require = createRequire(import.meta.url);

const describe = (name, modules) => `${name ?? "(unnamed)"}: ${modules.sort().join(" ")}`.trim();

/** Builds a project. `layout` has a line for each chunk, with its name and its modules. */
export async function layoutOf(files, options) {
  const built = await build(files, options);
  const resources = new Map(built.modules.map(({ key, resource }) => [key, resource]));
  const lines = built.chunks.map(async ({ id, name }) => {
    const { modules } = await built.bundler.inspect("chunk", id);
    return describe(
      name,
      modules.map((key) => resources.get(key)),
    );
  });
  return { ...built, layout: (await Promise.all(lines)).sort() };
}

/** The same from real webpack, in memory, for a config that requires nothing. */
export async function layoutFromWebpack(files, { mode = "development" } = {}) {
  const fs = createFsFromVolume(Volume.fromJSON(files, "/project"));
  const given = {};
  // oxlint-disable-next-line typescript/no-implied-eval
  new Function("module", files["webpack.config.js"])(given);
  const output = { path: "/project/dist", ...given.exports.output };
  const compiler = require("webpack")({ context: "/project", mode, ...given.exports, output });
  compiler.inputFileSystem = compiler.outputFileSystem = fs;
  const { compilation } = await new Promise((resolve, reject) =>
    compiler.run((error, stats) => (error ? reject(error) : resolve(stats))),
  );
  const layout = Array.from(compilation.chunks, (chunk) => {
    const modules = compilation.chunkGraph.getChunkModules(chunk).flatMap((module) => module.modules ?? module);
    const resources = modules.flatMap(({ resource }) => (resource ? path.posix.relative("/project", resource) : []));
    return describe(chunk.name, [...new Set(resources)]);
  });
  const emitted = [...compilation.emittedAssets].map((name) => [name, fs.readFileSync(`/project/dist/${name}`)]);
  return { layout: layout.sort(), errors: compilation.errors, output: Object.fromEntries(emitted) };
}
