import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";

const nativeRequire = createRequire(import.meta.url);

/** A `require` for CommonJS output, which is given by file name and runs with these globals. */
export function requireIn(output, globals = {}) {
  const context = vm.createContext({ URL, ...globals });
  const cache = new Map();
  const fs = { readFile: (file, _, done) => done(null, String(output[file.slice("/dist/".length)])) };
  const inContext = { runInThisContext: (code) => vm.runInContext(code, context) };
  const requireFrom = (folder) => (request) => {
    if (!request.startsWith("."))
      return { fs, vm: inContext, ...globals.modules }[request.replace("node:", "")] ?? nativeRequire(request);
    const file = path.posix.join(folder, request);
    if (!cache.has(file)) {
      const module = { exports: {} };
      const text = output[file.slice("/dist/".length)];
      if (!text) throw new Error(`There is no ${file}.`);
      cache.set(file, module);
      const run = vm.runInContext(`(function (module, exports, require, __dirname, __filename) {${text}\n})`, context);
      const own = path.posix.dirname(file);
      run.call(module.exports, module, module.exports, requireFrom(own), own, file);
    }
    return cache.get(file).exports;
  };
  return requireFrom("/dist");
}
