import type { Span } from "./ast";

export interface TextEdit extends Span {
  text: string;
}

/** Orders edits by position. Insertions at one offset keep their order, and come before a replacement that starts there. */
export const byPosition = (a: Span, b: Span): number =>
  a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start);

/** Puts edits in order, and drops those that lie inside another. Of two with one span, the earlier holds. */
export function settle<Edit extends Span>(edits: Edit[]): Edit[] {
  edits.sort((a, b) => byPosition(a, b) || b.end - a.end);
  let done = 0;
  return edits.filter(({ start, end }) => start >= done && ((done = end), true));
}

/** `edits` are in order and do not overlap. */
export function applyEdits(source: string, edits: readonly TextEdit[]): string {
  let result = "";
  let done = 0;
  for (const { start, end, text } of edits) {
    result += source.slice(done, start) + text;
    done = end;
  }
  return result + source.slice(done);
}
