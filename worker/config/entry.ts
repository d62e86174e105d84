import type { EntryOptions } from "./types";

const listOf = (value: unknown) => [value].flat() as string[];

export async function normalizeEntry(entry: unknown): Promise<Record<string, EntryOptions>> {
  const given: unknown = typeof entry === "function" ? await (entry as () => unknown)() : (entry ?? "./src");
  if (typeof given === "string" || Array.isArray(given)) return { main: { import: listOf(given) } };
  const entries = Object.entries(given as object).map(([name, value]: [string, unknown]): [string, EntryOptions] => {
    if (typeof value === "string" || Array.isArray(value)) return [name, { import: listOf(value) }];
    const options = value as EntryOptions;
    return [
      name,
      { ...options, import: listOf(options.import ?? []), dependOn: options.dependOn && listOf(options.dependOn) },
    ];
  });
  return Object.fromEntries(entries);
}
