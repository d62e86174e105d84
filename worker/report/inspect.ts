import { relativePath } from "../files/paths";
import type { Build } from "./build";
import type { Inspections } from "./types";

export const inspectionsOf = ({ compilations, host, shelf, configReads }: Build): Inspections => ({
  filesRead() {
    const paths = new Set(configReads);
    for (const { graph } of compilations) {
      for (const { built } of graph.modules.values())
        for (const path of [...built.loaded.reads, ...(built.parsed.reads ?? [])]) paths.add(path);
    }
    return [...paths]
      .filter((path) => host.files.isFile(path) && !shelf.mounted.has(shelf.packageAt(path) ?? ""))
      .map((path) => relativePath(host.root, path));
  },
});
