import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { messageOf } from "../../diagnostics/diagnostic";
import { SourceError } from "../../syntax/parse";

function causeOf(text: string, { error, offset, length }: ParseError): string {
  const token = text.slice(offset, offset + Math.min(length, 40));
  const code = printParseErrorCode(error);
  if (!text.trim()) return "the file is empty, and JSON must hold a value";
  if (code === "InvalidCommentToken") return "JSON allows no comments";
  if (/^[\]}]/.test(token) && text.slice(0, offset).trimEnd().endsWith(","))
    return "JSON allows no comma after the last item";
  if (token.startsWith("'")) return "JSON strings take double quotes";
  if (code === "InvalidSymbol")
    return `${token} is not JSON: names and text need double quotes, and numbers must be finite`;
  return `not valid JSON: ${code.replace(/\B[A-Z]/g, " $&").toLowerCase()}`;
}

/** Engines do not always say where JSON goes wrong, so after a failure a second parser finds the place. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const errors: ParseError[] = [];
    parse(text, errors, { disallowComments: true });
    throw errors.length
      ? new SourceError(causeOf(text, errors[0]), errors[0].offset)
      : new SourceError(messageOf(error), 0);
  }
}
