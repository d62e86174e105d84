import { typeOptionsInvalid } from "../../diagnostics/config";
import type { Diagnostic } from "../../diagnostics/diagnostic";
import { ConfigEditor } from "../edits";
import type { ConfigOrigin } from "../types";
import type { Flaw } from "../validate";
import { describeFlaw } from "./flaw";

export async function reportTypeOptions(flaws: Flaw[], type: string, origin: ConfigOrigin): Promise<Diagnostic> {
  const source = await origin.source();
  const described = flaws.map((flaw) => describeFlaw(flaw, origin.dialect, new ConfigEditor(source)));
  const { fix } = described[0];
  const texts = described.map(({ text }) => text);
  return { ...typeOptionsInvalid(type, texts), ...source.placeOf(flaws[0].path), ...(fix && { fix }) };
}
