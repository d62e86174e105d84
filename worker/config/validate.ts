import { childPath } from "./path";
import { alternativesOf, type ObjectShape, type Shape } from "./schema/shapes";
import { type Dialect, type Options, WRITTEN_AT } from "./types";

/** One thing that is wrong with a config. Its wording is left to `describe/`, which a valid config never loads. */
export type Flaw = { path: string } & (
  | { kind: "unknown-key"; key: string; value: unknown; within: ObjectShape; siblings: Options }
  | { kind: "missing-key"; key: string }
  | { kind: "wrong-value"; value: unknown; shape: Shape }
  /** `predicate` continues a sentence that starts with the path. */
  | { kind: "other"; predicate: string }
);

export const DEEPEST_RULE = 100;
/** Of arrays of any kind, which may contain themselves. */
const DEEPEST_LIST = 4 * DEEPEST_RULE;

const isAbsolute = (text: string) => /^(?:\/|\\\\|[a-z]:[\\/]|file:\/\/)/i.test(text);

/** Whether a value is of a shape's kind, whatever is inside it. */
function isOfKind(value: unknown, shape: Shape): boolean {
  switch (shape.kind) {
    case "any":
      return true;
    case "value":
      return value === shape.value;
    case "regexp":
      return value instanceof RegExp;
    case "list":
      return Array.isArray(value) && !(shape.nonEmpty && !value.length);
    case "object":
      return typeof value === "object" && value !== null && !Array.isArray(value);
    case "number":
      return typeof value === "number" && value >= (shape.least ?? -Infinity);
    case "string":
      if (typeof value !== "string" || (shape.nonEmpty && !value) || shape.pattern?.test(value) === false) return false;
      return !shape.path || isAbsolute(value) === (shape.path === "absolute");
    default:
      return typeof value === shape.kind;
  }
}

/** Everything in a value that its shape does not allow. */
export function flawsIn(root: unknown, rootShape: Shape, rootPath: string, dialect: Dialect): Flaw[] {
  const inObject = (value: Options, shape: ObjectShape, given: string, depth: number): Flaw[] => {
    const path = (value as { [WRITTEN_AT]?: string })[WRITTEN_AT] ?? given;
    const missing = (shape.required ?? []).filter((key) => value[key] === undefined);
    const flaws = missing.map((key): Flaw => ({ kind: "missing-key", path, key }));
    if (shape.others?.kind === "any" && shape.required) return flaws;
    for (const [key, member] of Object.entries(value)) {
      const inner = Object.hasOwn(shape.keys, key) ? shape.keys[key] : shape.others;
      if (inner?.kind === "any" || (member === undefined && Object.hasOwn(shape.keys, key))) continue;
      if (inner && alternativesOf(inner, dialect).length)
        flaws.push(...inValue(member, inner, childPath(path, key), depth));
      else
        flaws.push({
          kind: "unknown-key",
          path: childPath(path, key),
          key,
          value: member,
          within: shape,
          siblings: value,
        });
    }
    return flaws;
  };

  const inShape = (value: unknown, shape: Shape, path: string, depth: number): Flaw[] => {
    let flaws: Flaw[] = [];
    if (shape.kind === "object") flaws = inObject(value as Options, shape, path, depth);
    // An undefined item is skipped wherever a falsy one is.
    else if (shape.kind === "list")
      flaws = (value as unknown[]).flatMap((item, i) => inValue(item ?? null, shape.item, `${path}[${i}]`, depth + 1));
    const predicate = flaws.length ? undefined : shape.check?.(value as never);
    return predicate ? [{ kind: "other", path, predicate }] : flaws;
  };

  const inValue = (value: unknown, shape: Shape, path: string, depth: number): Flaw[] => {
    if (depth > DEEPEST_LIST || (depth > DEEPEST_RULE && /\.(?:rules|oneOf)\[\d+\]$/.test(path))) {
      const predicate =
        depth > DEEPEST_LIST
          ? "contains itself."
          : `has rules nested more than ${DEEPEST_RULE} deep, which is the limit.`;
      throw Object.assign(new RangeError(predicate), {
        flaw: { kind: "other", path: /^.*?\]/.exec(path)![0], predicate },
      });
    }
    let fewest: Flaw[] | undefined;
    for (const alternative of alternativesOf(shape, dialect)) {
      if (!isOfKind(value, alternative)) continue;
      const flaws = inShape(value, alternative, path, depth);
      if (!flaws.length) return flaws;
      if (!fewest || flaws.length < fewest.length) fewest = flaws;
    }
    return fewest ?? [{ kind: "wrong-value", path, value, shape }];
  };

  try {
    return inValue(root, rootShape, rootPath, 0);
  } catch (error) {
    // A rule that contains itself twice would take for ever, so the first that is too deep ends the search.
    if (error instanceof RangeError && "flaw" in error) return [error.flaw as Flaw];
    throw error;
  }
}
