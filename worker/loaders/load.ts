import { noFindings } from "../diagnostics/diagnostic";
import { resourceUnreadable } from "../diagnostics/modules";
import { decodeDataUri, parseDataUri } from "../files/data-uri";
import { relativePath } from "../files/paths";
import type { FileStore } from "../files/store";
import type { Loaded, LoaderJob, LoaderServices } from "./types";

/** Loaders that Packlens has itself, under the names that configs use. */
export const isBuiltinLoader = (name: string): boolean => name.startsWith("builtin:") || name === "esbuild-loader";

function readResource(files: FileStore, path: string): string | Uint8Array | undefined {
  if (path.startsWith("/")) return files.read(path);
  const uri = parseDataUri(path);
  return uri && decodeDataUri(uri);
}

/** The content of a module, after its loaders if it has any. A fault is a finding, never a rejection. */
export function loadContent(job: LoaderJob, services: LoaderServices): Loaded | Promise<Loaded> {
  const { files, root } = services.host;
  const { path } = job.resource;
  if (job.loaders.length)
    return import("./run").then(({ runLoaders }) =>
      runLoaders(job, services, (resource) => readResource(files, resource)),
    );

  const loaded: Loaded = {
    content: readResource(files, path),
    steps: [],
    files: [],
    findings: noFindings(),
    reads: [path],
    cacheable: true,
  };
  if (loaded.content === undefined) {
    const cause = path.startsWith("/") ? "there is no such file." : "only files and data: URIs can be bundled.";
    loaded.findings.errors.push(resourceUnreadable(relativePath(root, path), cause));
  }
  return loaded;
}
