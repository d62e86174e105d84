import { parseScript } from "meriyah";
import type { SourceMapView, Unwrapped } from "../types";
import { inlineMapOf, readSourceMap } from "./source-map";

/** A line that only evaluates a string, perhaps through the Trusted Types helper. */
const EVAL_LINE = /^\s*eval\((?:__webpack_require__\.ts\()?(".*"|'.*')\)?\);?\s*$/;
const MAP_COMMENT = /\n\/\/# sourceMappingURL=(data:\S+)/;
const URL_COMMENTS = /(\n\/\/# sourceURL=.*)+/g;

function valueOf(literal: string): string | undefined {
  try {
    const [statement] = parseScript(`(${literal})`).body;
    const isLiteral = statement.type === "ExpressionStatement" && statement.expression.type === "Literal";
    return isLiteral ? String((statement.expression as { value: unknown }).value) : undefined;
  } catch {
    // The line only looked like one string, so it stays as it is.
    return undefined;
  }
}

/** Joins the maps of pieces that stand at the given lines. */
function joinMaps(pieces: { line: number; map: SourceMapView }[]): SourceMapView {
  const mappings = new Int32Array(pieces.reduce((sum, { map }) => sum + map.mappings.length, 0));
  const sources: SourceMapView["sources"] = [];
  let at = 0;
  for (const { line, map } of pieces) {
    mappings.set(map.mappings, at);
    for (const end = at + map.mappings.length; at < end; at += 5) {
      mappings[at] += line;
      if (mappings[at + 2] >= 0) mappings[at + 2] += sources.length;
    }
    sources.push(...map.sources);
  }
  return { from: "eval", sources, mappings };
}

/** Under an "eval" devtool each module is one long string. This puts its code in the string's place, to be read. */
export function unwrapEval(text: string): Unwrapped | undefined {
  if (!text.includes("sourceURL=")) return undefined;
  const maps: { line: number; map: SourceMapView }[] = [];
  let line = 0;
  let found = false;
  const pieces = text.split("\n").map((given) => {
    const literal = given.includes("sourceURL=") ? EVAL_LINE.exec(given)?.[1] : undefined;
    const code = literal && valueOf(literal);
    const json = code && inlineMapOf(MAP_COMMENT.exec(code)?.[1] ?? "");
    if (json) maps.push({ line, map: readSourceMap(json, "eval") });
    const piece = code
      ? code
          .replace(MAP_COMMENT, "")
          .replace(URL_COMMENTS, "")
          .replace(/\n+(?=\n}?$)/, "")
      : given;
    found ||= Boolean(code);
    line += piece.split("\n").length;
    return piece;
  });
  return found ? { text: pieces.join("\n"), map: maps.length ? joinMaps(maps) : undefined } : undefined;
}
