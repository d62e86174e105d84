import { diffArrays } from "diff";
import { type CodeLine, linesOf } from "../inspector/ContentView";
import { plural } from "../ui/format";

const CONTEXT = 2;
/** Diffing takes time with the square of this. Past it the texts have little in common, and a diff would not help. */
const MOST_EDITS = 1500;

/** The lines of a unified diff, with long unchanged stretches left out. */
export function diffLines(before: string, after: string): CodeLine[] {
  const [old, now] = [linesOf(before), linesOf(after)];
  const parts = diffArrays(old, now, { maxEditLength: MOST_EDITS }) ?? [
    { value: old, added: false, removed: true },
    { value: now, added: true, removed: false },
  ];
  let number = 0;
  return parts.flatMap(({ value, added, removed }, i): CodeLine[] => {
    if (removed) return value.map((text) => ({ text, change: "removed" }));
    const lines = value.map((text): CodeLine => ({ text, number: ++number, change: added ? "added" : undefined }));
    const head = i === 0 ? 0 : CONTEXT;
    const tail = i === parts.length - 1 ? 0 : CONTEXT;
    const hidden = lines.length - head - tail;
    if (added || hidden < 2) return lines;
    const gap: CodeLine = { text: plural(hidden, "unchanged line"), change: "gap" };
    return [...lines.slice(0, head), gap, ...lines.slice(head + hidden)];
  });
}
