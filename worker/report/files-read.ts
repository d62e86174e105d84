import { relativePath } from "../files/paths";
import type { Build } from "./build";

/** The project's own files whose content the build read. */
export function filesRead({ compilations, host, shelf, configReads }: Build): string[] {
  const paths = new Set(configReads);
  for (const { graph } of compilations) {
    for (const { built } of graph.modules.values())
      for (const path of [...built.loaded.reads, ...(built.parsed.reads ?? [])]) paths.add(path);
  }
  return [...paths]
    .filter((path) => host.files.isFile(path) && !shelf.mounted.has(shelf.packageAt(path) ?? ""))
    .map((path) => relativePath(host.root, path));
}
