import { noFindings } from "../diagnostics/diagnostic";
import { resourceUnreadable } from "../diagnostics/modules";
import { relativePath } from "../files/paths";
import { readResource } from "./resource";
import type { Loaded, LoaderJob, LoaderServices } from "./types";

export { isBuiltinLoader } from "./resource";

/** The content of a module, after its loaders if it has any. A fault is a finding, never a rejection. */
export function loadContent(job: LoaderJob, services: LoaderServices): Loaded | Promise<Loaded> {
  if (job.loaders.length || job.read) return import("./run").then(({ runLoaders }) => runLoaders(job, services));

  const { files, root } = services.host;
  const { path } = job.resource;
  const content = readResource(files, path);
  const loaded: Loaded = { content, steps: [], files: [], findings: noFindings(), reads: [path], cacheable: true };
  if (content === undefined) {
    const cause = path.startsWith("/") ? "there is no such file." : "only files and data: URIs can be bundled.";
    loaded.findings.errors.push(resourceUnreadable(relativePath(root, path), cause));
  }
  if (content === undefined || !job.extractSourceMap) return loaded;
  return import("./source-map").then(({ extractSourceMap }) => {
    loaded.reads = new Set([path]);
    [loaded.content, loaded.map] = extractSourceMap(content, path, services, loaded);
    return loaded;
  });
}
