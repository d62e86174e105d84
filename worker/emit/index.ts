import type { Chunk } from "../chunks/chunk";
import type { Options } from "../config/types";
import { messageOf } from "../diagnostics/diagnostic";
import { emitFailed, sameAssetName, sameFileName } from "../diagnostics/output";
import type { Module } from "../modules/module";
import type { Assets } from "./assets";
import { createNames } from "./chunk-names";
import { gatherContents } from "./contents";
import { devtoolsOf } from "./devtool/options";
import type { Emission, EmitInput, FileType } from "./emission";
import { createGenerator } from "./generator";
import { joinParts, type Part } from "./parts";
import { loadLazyPieces } from "./runtime";
import { renderScript } from "./script";
import { renderStylesheet } from "./stylesheet";

export { EmitCache } from "./cache";
export type { EmitInput };

const render = (chunk: Chunk, type: FileType, emission: Emission): Part[] =>
  type === "css" ? renderStylesheet(chunk, emission) : renderScript(chunk, emission);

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

  const devtools = devtoolsOf(config);
  const generate = await createGenerator(devtools, input);
  const isLibrary = config.output.library || chunks.groups.some(({ entry }) => entry?.library);
  const contents = gatherContents(input, generate, assets);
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
