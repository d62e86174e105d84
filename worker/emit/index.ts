import type { Chunk } from "../chunks/chunk";
import { referencedChunksOf } from "../chunks/query";
import type { Options } from "../config/types";
import { addFindings, messageOf } from "../diagnostics/diagnostic";
import { emitFailed, sameAssetName, sameFileName } from "../diagnostics/output";
import { bytesOf, sameContent } from "../files/text";
import type { EmittedFile } from "../loaders/types";
import type { Module } from "../modules/module";
import { assetBytes, type Assets } from "./assets";
import { createNames } from "./chunk-names";
import { devtoolsOf } from "./devtool/options";
import type { Contents, Emission, EmitInput, FileType, ModuleOutput } from "./emission";
import { createGenerator, type Generator } from "./generator";
import { joinParts, type Part } from "./parts";
import { loadLazyPieces } from "./runtime";
import { renderScript } from "./script";
import { orderStyles, renderStylesheet } from "./stylesheet";

export { EmitCache } from "./cache";
export type { EmitInput };

const render = (chunk: Chunk, type: FileType, emission: Emission): Part[] =>
  type === "css" ? renderStylesheet(chunk, emission) : renderScript(chunk, emission);

function addFile({ name, content, info = {} }: EmittedFile, assets: Assets, { findings }: EmitInput): void {
  const present = assets.get(name);
  if (!present) assets.set(name, { content, info: { ...info } });
  else if (present.content !== content && !sameContent(assetBytes(present), bytesOf(content)))
    findings.errors.push(sameAssetName(name));
}

/** Generates the code of a chunk's modules where that is still to do, and takes their findings and files. */
function gather(
  chunk: Chunk,
  input: EmitInput,
  generate: Generator,
  assets: Assets,
  reported: Set<ModuleOutput>,
): Contents {
  const { generated, findings } = input;
  const contents: Contents = { scripts: [], styles: [], needs: new Set(), hoisted: new Set(), types: [] };
  const files = new Set<string>();

  for (const module of chunk.modules) {
    let output = generated.get(module);
    if (!output) generated.set(module, (output = generate(module, chunk)));
    const { errors, warnings, advice } = output.findings;
    if ((errors.length || warnings.length || advice.length) && !reported.has(output)) {
      reported.add(output);
      addFindings(findings, output.findings);
    }
    if (output.javascript) contents.scripts.push({ module, output, script: output.javascript });
    if (output.css !== undefined) contents.styles.push(module);
    for (const member of output.needs) contents.needs.add(member);
    for (const statement of output.hoisted) contents.hoisted.add(statement);
    for (const { built } of module.members ?? [module]) for (const { name } of built.loaded.files) files.add(name);
    for (const file of output.files ?? []) {
      files.add(file.name);
      addFile(file, assets, input);
    }
  }
  chunk.auxiliaryFiles = [...files];
  if (contents.scripts.length || chunk.hasRuntime || chunk.entryModules.length) contents.types.push("javascript");
  if (contents.styles.length) {
    contents.types.push("css");
    contents.styles = orderStyles(chunk, contents.styles, input);
  }
  return contents;
}

/** An entry that is only a stylesheet has no script, and nor has a runtime that serves only such entries. */
function dropIdleScripts(contents: Map<Chunk, Contents>): void {
  for (const [chunk, own] of contents) {
    if (own.scripts.length || !own.types.includes("javascript")) continue;
    const served = [...referencedChunksOf(chunk)].map((each) => contents.get(each)!);
    if (served.some(({ styles }) => styles.length) && served.every(({ scripts }) => !scripts.length)) own.types.shift();
  }
}

function emitChunk(chunk: Chunk, emission: Emission, assets: Assets, owners: Map<string, Chunk>): void {
  const { names, findings, cache, config } = emission;
  for (const type of emission.contentsOf(chunk).types) {
    const info: Options = type === "javascript" && config.output.module ? { javascriptModule: true } : {};
    const name = names.fileOf(chunk, type, info);
    const parts = render(chunk, type, emission);
    const { code: content, size } = cache.get(`file ${name}`, parts, () => joinParts(parts));
    const owner = owners.get(name);
    if (owner && assets.get(name)!.content !== content)
      return void findings.errors.push(sameFileName(name, String(owner.id), String(chunk.id)));
    if (!owner && assets.has(name)) findings.errors.push(sameAssetName(name));
    owners.set(name, chunk);
    assets.set(name, { content, info, measured: { content, size } });
    chunk.files.push(name);
  }
}

/** Generates each module's code, and renders the chunks and all other files. `ASSET_STEPS` finish them. */
export async function emit(input: EmitInput): Promise<Assets> {
  const { chunks, config, findings, generated, cache } = input;
  const assets: Assets = new Map();
  cache.startBuild();

  // What a loader emits is there even if its module turns out to be in no chunk.
  for (const { built } of input.graph.modules.values())
    for (const file of built.loaded.files) addFile(file, assets, input);

  const devtools = devtoolsOf(config);
  const generate = await createGenerator(devtools, input);
  const isLibrary = config.output.library || chunks.groups.some(({ entry }) => entry?.library);
  const reported = new Set<ModuleOutput>();
  const contents = new Map(chunks.chunks.map((chunk) => [chunk, gather(chunk, input, generate, assets, reported)]));
  dropIdleScripts(contents);
  const needs = new Set([...contents.values()].flatMap((each) => [...each.needs]));
  const hot = config.hot ? await import("./hot") : undefined;
  const unnamed = {
    ...input,
    pieces: [...(await loadLazyPieces(needs)), ...(input.pieces ?? []), ...(hot?.HOT_PIECES ?? [])],
    libraries: isLibrary ? (await import("./library")).LIBRARY_FORMATS : {},
    mapped: devtools.some((devtool) => !devtool.eval && devtool.only !== "css"),
    outputOf: (module: Module) => generated.get(module)!,
    contentsOf: (chunk: Chunk) => contents.get(chunk)!,
  };
  const emission = { ...unnamed, names: createNames(unnamed, render) };

  const owners = new Map<string, Chunk>();
  for (const chunk of chunks.chunks) {
    chunk.files = [];
    try {
      emitChunk(chunk, emission, assets, owners);
    } catch (error) {
      findings.errors.push(emitFailed(String(chunk.name ?? chunk.id), messageOf(error)));
    }
  }
  hot?.emitHotUpdate(emission, assets);
  return assets;
}
