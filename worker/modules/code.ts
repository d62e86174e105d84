import { ConcatSource, OriginalSource, ReplaceSource, type Source, SourceMapSource } from "webpack-sources";
import { applyEdits, type TextEdit } from "../syntax/edits";
import type { Code, GenerateContext, Module } from "./module";

export const textOf = (code: Code): string => (typeof code === "string" ? code : code.source().toString());

export function joinCode(pieces: Code[]): Code {
  if (!pieces.every((piece) => typeof piece === "string")) return new ConcatSource(...pieces);
  let text = "";
  for (const piece of pieces) text += piece;
  return text;
}

/** Applies ordered edits to a module's source. In a source map, the module is named by its key. */
export function editSource(
  module: Module,
  source: string,
  edits: readonly TextEdit[],
  { sourceMaps }: GenerateContext,
): Code {
  if (!sourceMaps) return applyEdits(source, edits);
  const { map } = module.built.loaded;
  const original: Source =
    map && sourceMaps.loaders
      ? new SourceMapSource(source, module.key, JSON.stringify(map))
      : new OriginalSource(source, module.key);
  const edited = new ReplaceSource(original);
  for (const { start, end, text } of edits) edited.replace(start, end - 1, text);
  return edited;
}
