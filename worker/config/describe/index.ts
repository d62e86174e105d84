import { configInvalid, optionIgnored, optionRefused } from "../../diagnostics/config";
import type { Diagnostic, Findings } from "../../diagnostics/diagnostic";
import { ConfigEditor } from "../edits";
import type { ConfigOrigin } from "../types";
import type { Flaw } from "../validate";
import { describeFlaw } from "./flaw";

export interface Verdict {
  origin: ConfigOrigin;
  /** What the real bundler refuses. */
  refused: Flaw[];
  /** What it lets pass without acting on it. */
  ignored: Flaw[];
}

/**
 * Words the flaws of a file's configs. Each that has a mechanical fix, or is passed over in silence, becomes advice.
 * @returns the one error that lists all that is refused, if anything is
 */
export async function reportFlaws(verdicts: Verdict[], findings: Findings): Promise<Diagnostic | undefined> {
  const lines: string[] = [];
  let first: Omit<Diagnostic, "code" | "message"> | undefined;
  for (const [i, { origin, refused, ignored }] of verdicts.entries()) {
    const source = await origin.source();
    const editor = new ConfigEditor(source);
    for (const flaw of [...refused, ...ignored]) {
      const { text, fix } = describeFlaw(flaw, origin.dialect, editor);
      const place = source.placeOf(flaw.path);
      if (ignored.includes(flaw)) {
        findings.advice.push({ ...optionIgnored(text, origin.dialect), ...place, ...(fix && { fix }) });
        continue;
      }
      const where = [
        verdicts.length > 1 && `config ${i + 1}`,
        place.line && `${place.file === origin.file ? "line " : `${place.file}:`}${place.line}`,
      ].filter(Boolean);
      lines.push(where.length ? `${text} (${where.join(", ")})` : text);
      first ??= place;
      if (fix) findings.advice.push({ ...optionRefused(text), ...place, fix });
    }
  }
  return first && configInvalid(lines, first);
}
