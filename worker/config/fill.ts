import type { Options } from "./types";

/** Sets the options that are still undefined. It works in place, because plugins hold on to the config's objects. */
export function fill<T extends object>(options: T, defaults: Partial<T>): T {
  for (const [key, value] of Object.entries(defaults)) {
    if ((options as Options)[key] === undefined) (options as Options)[key] = value;
  }
  return options;
}

/** A list in which "..." stands for the default items. */
export const withDefaultItems = <T>(given: readonly (T | "...")[] | undefined, defaults: T[]): T[] =>
  given ? given.flatMap((item) => (item === "..." ? defaults : [item])) : defaults;
