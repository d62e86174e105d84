import type { Diagnostic } from "./diagnostic";

export const unknownDependOn = (entry: string, missing: string, entries: string[]): Diagnostic => ({
  code: "entry-depend-on-unknown",
  message: `The entry "${entry}" has dependOn "${missing}", which is no entry. The entries are ${entries.map((name) => `"${name}"`).join(", ")}.`,
});

export const circularDependOn = (entry: string, other: string): Diagnostic => ({
  code: "entry-depend-on-circular",
  message: `The entries "${entry}" and "${other}" wait for each other through dependOn, so neither could start. Move what they share into a third entry that both depend on.`,
});

export const dependOnWithRuntime = (entry: string): Diagnostic => ({
  code: "entry-depend-on-with-runtime",
  message: `The entry "${entry}" has both dependOn and runtime. It runs on the runtime of the entry that it depends on, so remove its runtime option.`,
});

export const runtimeIsEntry = (entry: string, runtime: string): Diagnostic => ({
  code: "entry-runtime-is-entry",
  message: `The runtime of the entry "${entry}" is named "${runtime}", and so is an entry. Give the runtime a name of its own, or write dependOn: "${runtime}" to share that entry's runtime and modules.`,
});

export const chunkNameTaken = (name: string, label: string): Diagnostic => ({
  code: "chunk-name-is-entry",
  message: `${label} loads a chunk named "${name}" on demand, but that is the name of an entry, which cannot be loaded on demand. Give the chunk another name.`,
});

export const cacheGroupNameTaken = (key: string, name: string): Diagnostic => ({
  code: "cache-group-name-taken",
  message: `The cache group "${key}" is named "${name}", and so is a chunk that is not always loaded before the chunks that it would take modules from. Give the group another name, narrow its test or chunks, or have the other entries dependOn "${name}".`,
});

export const minSizeAboveMaxSize = (key: string | undefined, minSize: number, maxSize: number): Diagnostic => ({
  code: "min-size-above-max-size",
  message: `In splitChunks, ${key ? `the cache group "${key}"` : "the fallback cache group"} has minSize ${minSize} and maxSize ${maxSize}. minSize wins, so chunks stay larger than maxSize. Lower minSize or raise maxSize.`,
});

export const recordsUnreadable = (path: string, cause: string): Diagnostic => ({
  code: "records-unreadable",
  message: `The records in ${path} are not JSON: ${cause}. Delete the file to start again with new ids.`,
});

export const hashedIdsDeprecated = (): Diagnostic => ({
  code: "module-ids-deprecated",
  message: 'optimization.moduleIds "hashed" is deprecated. "deterministic" is as stable, and its ids are shorter.',
});
