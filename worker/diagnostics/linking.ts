import { closest, distance } from "fastest-levenshtein";
import type { Diagnostic } from "./diagnostic";

const LONGEST_LIST = 20;

export function exportNotFound(ids: string[], request: string, names: string[]): Diagnostic {
  const wanted = ids.at(-1)!;
  const near = names.length ? closest(wanted, names) : undefined;
  const isNear =
    near !== undefined && (near.toLowerCase() === wanted.toLowerCase() || distance(near, wanted) <= wanted.length / 4);
  const listed = names.toSorted().slice(0, LONGEST_LIST).join(", ") + (names.length > LONGEST_LIST ? ", …" : "");
  return {
    code: "export-not-found",
    message:
      `export ${ids.map((id) => `'${id}'`).join(".")} was not found in '${request}', so it is undefined. ` +
      (isNear ? `Did you mean '${near}'?` : names.length ? `It exports ${listed}.` : "It exports nothing."),
  };
}

/** @param isAbsent whether the name is undefined, or merely on its way out */
export const namedImportOfDefault = (name: string, request: string, isAbsent: boolean): Diagnostic => ({
  code: "named-import-of-default",
  message: `'${name}' is imported by name from '${request}', which ${
    isAbsent ? "has only a default export" : "should be used through its default export"
  }. Import the default, and read '${name}' from that.`,
});

export const conflictingStars = (names: string[], first: string, second: string): Diagnostic => ({
  code: "conflicting-star-exports",
  message: `'${first}' and '${second}' have conflicting star exports for ${names.map((name) => `'${name}'`).join(", ")}. That of '${first}' is used. Export it by name to choose.`,
});

export const asyncFunctionsNeeded = (): Diagnostic => ({
  code: "async-not-in-target",
  message:
    "This module awaits at the top level, so its code is an async function, which the target (output.environment.asyncFunction) does not have.",
});
