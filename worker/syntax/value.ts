import type { Node } from "./ast";

/** A part of a larger expression, with what is known of it. */
export interface Piece {
  node: Node;
  value: Value;
}

/** What is known of an expression without running it. `impure` means that running it may have effects. */
export type Value = { impure: boolean } & (
  | { kind: "constant"; value: unknown }
  | { kind: "array"; items: Piece[] }
  /** One of several, from a conditional. */
  | { kind: "choice"; options: Piece[] }
  /** A string that is put together from parts, not all of them known. */
  | { kind: "text"; parts: Piece[] }
  | { kind: "unknown"; truthy?: boolean; type?: string }
);

export const UNKNOWN: Value = { kind: "unknown", impure: true };

export const constant = (value: unknown, impure = false): Value => ({ kind: "constant", value, impure });

/** Some object or function. */
export const something = (type?: string): Value => ({ kind: "unknown", truthy: true, type, impure: false });

export const stringOf = (value: Value): string | undefined =>
  value.kind === "constant" && typeof value.value === "string" ? value.value : undefined;

export function truthOf(value: Value): boolean | undefined {
  switch (value.kind) {
    case "constant":
      return Boolean(value.value);
    case "array":
      return true;
    case "text":
      return value.parts.some((part) => stringOf(part.value)) || undefined;
    case "choice": {
      const first = truthOf(value.options[0].value);
      return value.options.every((option) => truthOf(option.value) === first) ? first : undefined;
    }
    case "unknown":
      return value.truthy;
  }
}

export function isNullish(value: Value): boolean | undefined {
  if (value.kind === "constant") return value.value == null;
  return value.kind === "text" || truthOf(value) ? false : undefined;
}

export function typeOf(value: Value): string | undefined {
  if (value.kind === "constant") return typeof value.value;
  return value.kind === "unknown" ? value.type : { array: "object", text: "string", choice: undefined }[value.kind];
}
