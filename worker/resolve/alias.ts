/** One entry of `resolve.alias` or `resolve.fallback`. */
export interface Alias {
  /** As it was written, with its "$". */
  key: string;
  name: string;
  /** Whether it takes only the name itself, and no path below it. */
  exact: boolean;
  /** Tried in turn; `false` stands for an empty module. */
  targets: (string | false)[];
}

type Target = string | false | string[];

/** A folder means the same with or without its final slash. */
const withoutFinalSlash = (text: string) => (text[0] === "/" ? text.replace(/(?<=.)\/$/, "") : text);

export function aliasesOf(option: unknown): Alias[] {
  const entries = Array.isArray(option)
    ? (option as { name: string; alias: Target; onlyModule?: boolean }[])
    : Object.entries((option ?? {}) as Record<string, Target>).map(([key, alias]) => ({
        name: key.replace(/\$$/, ""),
        alias,
        onlyModule: key.endsWith("$"),
      }));
  return entries.map(({ name, alias, onlyModule = false }) => ({
    key: onlyModule ? `${name}$` : name,
    name: withoutFinalSlash(name),
    exact: onlyModule,
    targets: [alias].flat().map((target) => target && withoutFinalSlash(target)),
  }));
}

/** What stands for the "*" of a pattern, if the text fits it. */
function starIn(pattern: string, text: string): string | undefined {
  const [before, after, more] = pattern.split("*");
  if (after === undefined || more !== undefined || text.length < pattern.length - 1) return undefined;
  return text.startsWith(before) && text.endsWith(after)
    ? text.slice(before.length, text.length - after.length)
    : undefined;
}

export const takes = ({ name, exact }: Alias, request: string): boolean =>
  request === name ||
  (!exact &&
    ((request.startsWith(name) && request[name.length] === "/") ||
      (name.includes("*") && starIn(name, request) !== undefined)));

/** The request that an alias makes of one that it takes; nothing if that request already leads into the target. */
export function rewrite({ name }: Alias, target: string, request: string): string | undefined {
  const star = starIn(name, request);
  if (star === undefined)
    return request === target || request.startsWith(`${target}/`) ? undefined : target + request.slice(name.length);
  const [before, after] = target.split("*");
  const widens = after !== undefined && starIn(name, `${before}*${after}`) !== undefined;
  const isDone = request === target || (widens && starIn(target, request) !== undefined);
  return isDone ? undefined : target.replace("*", () => star);
}
