import { type Diagnostic, positionAt } from "../diagnostics/diagnostic";
import { relativePath } from "../files/paths";
import { decodeText } from "../files/text";
import type { Host } from "../host/host";
import type { Built } from "../modules/module";

/**
 * Where an offset of a module's source lies in the user's file. Loaders move text about, so after them the line is found
 * again by `nearby`, a piece of text that stands at the offset.
 */
export function placeIn(
  { root, files }: Host,
  { recipe, loaded }: Pick<Built, "recipe" | "loaded">,
  offset?: number,
  nearby?: string,
): Omit<Diagnostic, "code" | "message"> {
  const path = recipe.job?.resource.path;
  if (path?.[0] !== "/") return { module: recipe.key };
  const place = { module: recipe.key, file: relativePath(root, path) };
  if (offset === undefined) return place;
  const original = files.readText(path) ?? "";
  const at =
    !recipe.job!.loaders.length || original === decodeText(loaded.content ?? "")
      ? offset
      : nearby
        ? original.indexOf(nearby)
        : -1;
  return at < 0 ? place : { ...place, ...positionAt(original, at) };
}
