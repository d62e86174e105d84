import type { Dialect } from "../types";

/** What a value may be. Plain data, so that it serves validation, its messages and the editor's completion alike. */
export type Shape = (
  | { kind: "any" | "boolean" | "regexp" | "function" }
  | { kind: "string"; nonEmpty?: boolean; path?: "absolute" | "relative"; pattern?: RegExp; noun?: string }
  | { kind: "number"; least?: number }
  | { kind: "value"; value: unknown }
  | { kind: "list"; item: Shape; nonEmpty?: boolean }
  | ObjectShape
  | { kind: "either"; shapes: Shape[] }
  /** For shapes that contain themselves. */
  | { kind: "later"; get: () => Shape }
) & {
  /** Set if only this dialect has the option or the value. */
  dialect?: Dialect;
  /** A constraint beyond the shape. It returns the rest of a sentence that starts with the option's path. */
  check?: (value: never) => string | undefined;
};

export interface ObjectShape {
  kind: "object";
  /** Under which the help for its keys is listed. */
  name: string;
  keys: Record<string, Shape>;
  /** For any other key; without it, other keys are refused. */
  others?: Shape;
  required?: string[];
}

/** A shape, or the one value that is allowed. */
type Given = Shape | string | number | boolean | null;

const shapeOf = (given: Given): Shape => (typeof given === "object" && given ? given : { kind: "value", value: given });

export const any: Shape = { kind: "any" };
export const boolean: Shape = { kind: "boolean" };
export const regExp: Shape = { kind: "regexp" };
export const fn: Shape = { kind: "function" };
export const string: Shape = { kind: "string" };
export const name: Shape = { kind: "string", nonEmpty: true };
export const absolutePath: Shape = { kind: "string", path: "absolute" };
export const relativeName: Shape = { kind: "string", path: "relative" };
export const number: Shape = { kind: "number" };

export const atLeast = (least: number): Shape => ({ kind: "number", least });
export const either = (...shapes: Given[]): Shape => ({ kind: "either", shapes: shapes.map(shapeOf) });
export const listOf = (item: Given, nonEmpty = false): Shape => ({ kind: "list", item: shapeOf(item), nonEmpty });
export const oneOrMore = (item: Shape, nonEmpty = false): Shape => either(item, listOf(item, nonEmpty));
export const later = (get: () => Shape): Shape => ({ kind: "later", get });
export const inRspack = (given: Given): Shape => ({ ...shapeOf(given), dialect: "rspack" });

export const object = (
  title: string,
  keys: Record<string, Shape>,
  rest: Pick<ObjectShape, "others" | "required"> & Pick<Shape, "check"> = {},
): Shape & ObjectShape => ({ kind: "object", name: title, keys, ...rest });

export const mapOf = (others: Shape): Shape => object("", {}, { others });
export const anyObject = mapOf(any);

/** Several keys, separated by spaces, that have one shape. */
export const each = (keys: string, shape: Shape): Record<string, Shape> =>
  Object.fromEntries(keys.split(/\s+/).map((key) => [key, shape]));

/** Lists skip these, so that `production && item` can stand in them. */
export const falsy: Shape = either(false, null, 0, "");

export const fileName: Shape = either({ kind: "string", nonEmpty: true, path: "relative" }, fn);

/** The plain shapes that a shape allows in a dialect. */
export function alternativesOf(shape: Shape, dialect: Dialect): Shape[] {
  if (shape.dialect && shape.dialect !== dialect) return [];
  if (shape.kind === "later") return alternativesOf(shape.get(), dialect);
  return shape.kind === "either" ? shape.shapes.flatMap((inner) => alternativesOf(inner, dialect)) : [shape];
}
