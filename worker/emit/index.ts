import type { Chunk, ChunkGraph } from "../chunks/chunk";
import type { Config } from "../config/types";
import { addFindings, type Findings } from "../diagnostics/diagnostic";
import type { Graph } from "../graph/graph";
import { textOf } from "../modules/code";
import type { Module } from "../modules/module";
import type { Platform } from "../platform";
import { literal } from "../syntax/literals";
import type { Assets } from "./assets";
import { generateModule, type ModuleOutput } from "./generate";
import { fileName } from "./names";
import asyncModule from "./runtime/async-module.js?raw";
import interop from "./runtime/interop.js?raw";
import loadByRequire from "./runtime/load-by-require.js?raw";
import loadByScript from "./runtime/load-by-script.js?raw";
import moduleObjects from "./runtime/module-objects.js?raw";
import requireFunction from "./runtime/require.js?raw";

export interface EmitInput {
  graph: Graph;
  chunks: ChunkGraph;
  config: Config;
  platform: Platform;
  findings: Findings;
  /** The code of modules that is still valid from an earlier build. Emitting adds the rest. */
  generated: Map<Module, ModuleOutput>;
}

function renderModules(chunk: Chunk, generated: EmitInput["generated"]): string {
  let text = "{\n";
  for (const module of chunk.modules) {
    const script = generated.get(module)!.javascript;
    if (!script) continue;
    const { moduleName = "__unused_module", exportsName = "__unused_exports", strict, code } = script;
    text += `${literal(module.id)}: function (${moduleName}, ${exportsName}, __webpack_require__) {\n${strict ? '"use strict";\n' : ""}${textOf(code)}\n},\n`;
  }
  return `${text}}`;
}

function renderChunk(chunk: Chunk, { chunks, config: { output }, generated }: EmitInput): string {
  const modules = renderModules(chunk, generated);
  const global = literal(output.chunkLoadingGlobal);
  const inPage = output.chunkFormat === "array-push";
  if (!chunk.hasRuntime)
    return inPage
      ? `(self[${global}] = self[${global}] || []).push([[${literal(chunk.id)}], ${modules}]);`
      : `exports.modules = ${modules};`;
  const files = Object.fromEntries(chunks.chunks.map(({ id, files: [file] }) => [id, file]));
  const autoPath =
    'typeof document === "object" && document.currentScript ? document.currentScript.src.replace(/[^/]*$/, "") : ""';
  return [
    `(function () {\nvar __webpack_modules__ = ${modules};`,
    requireFunction,
    interop,
    moduleObjects,
    asyncModule,
    `__webpack_require__.u = function (id) { return ${literal(files)}[id]; };`,
    `__webpack_require__.p = ${output.publicPath === "auto" ? autoPath : literal(output.publicPath)};`,
    `__webpack_require__.b = ${inPage ? 'typeof document === "object" && document.baseURI' : 'require("url").pathToFileURL(__filename)'};`,
    inPage ? loadByScript.replaceAll("CHUNK_LOADING_GLOBAL", () => global) : loadByRequire,
    ...chunk.entryModules.map(({ id }) => `__webpack_require__(${literal(id)});`),
    "})();",
  ].join("\n");
}

/** Generates each module's code, and renders the chunks and all other files. */
export async function emit(input: EmitInput): Promise<Assets> {
  const { chunks, config, findings, generated } = input;
  const assets: Assets = new Map();
  for (const module of new Set(chunks.chunks.flatMap((chunk) => [...chunk.modules]))) {
    if (!generated.has(module)) generated.set(module, generateModule(module, chunks, config));
    const output = generated.get(module)!;
    addFindings(findings, output.findings);
    for (const { name, content, info = {} } of [...module.built.loaded.files, ...(output.files ?? [])])
      assets.set(name, { content, info });
  }
  for (const chunk of chunks.chunks)
    chunk.files = [fileName(chunk.hasRuntime ? config.output.filename : config.output.chunkFilename, { chunk })];
  for (const chunk of chunks.chunks) assets.set(chunk.files[0], { content: renderChunk(chunk, input), info: {} });
  return assets;
}
