import { byteLength } from "../files/text";
import { joinCode, textOf } from "../modules/code";
import type { Code } from "../modules/module";

/** Code whose size in bytes is known, so that a file made from it need not be measured again. */
export interface Measured {
  code: Code;
  size: number;
}

/** A piece of an output file. */
export type Part = string | Measured;

export const measure = (code: Code): Measured => ({ code, size: byteLength(textOf(code)) });

export const codeOf = (part: Part): Code => (typeof part === "string" ? part : part.code);

export function joinParts(parts: Part[]): Measured {
  let size = 0;
  for (const part of parts) size += typeof part === "string" ? byteLength(part) : part.size;
  return { code: joinCode(parts.map(codeOf)), size };
}
