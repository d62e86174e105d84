import { Fault } from "../diagnostics/diagnostic";
import { loaderNotFound, moduleNotFound } from "../diagnostics/modules";
import { packageNameOf, relativePath, type ResourceParts, splitResource } from "../files/paths";
import type { Host } from "../host/host";
import { isBuiltinLoader } from "../loaders/load";
import type { ResolvedLoader } from "../loaders/types";
import type { Shelf } from "../packages/shelf";
import { explainNotFound } from "../resolve/not-found";
import type { Resolution, Resolver } from "../resolve/resolver";
import type { LoaderUse } from "../rules/effects";
import { schemeOf } from "../rules/request";

/** The files that requests are looked up in. */
export interface Site {
  host: Host;
  shelf: Shelf;
}

type Missing = Extract<Resolution, { kind: "missing" }>;

/** Looks again for as long as the shelf has something that the last try missed. */
async function retry(
  { shelf }: Site,
  resolver: Resolver,
  folder: string,
  request: string,
  first: Missing,
): Promise<Resolution> {
  let resolution: Resolution = first;
  while (resolution.kind === "missing" && (await shelf.mountFor(resolution.tried)))
    resolution = resolver.resolve(folder, request);
  // Another request may have mounted the package in the meantime.
  return resolution.kind === "missing" ? resolver.resolve(folder, request) : resolution;
}

function urlResource(request: string, scheme: string): ResourceParts {
  if (scheme !== "file") return { path: request, query: "", fragment: "" };
  const url = new URL(request);
  return { path: decodeURIComponent(url.pathname), query: url.search, fragment: url.hash };
}

/** @returns `false` if an alias or the browser field switches the request off. Rejects with a Fault if it is missing. */
export function locateResource(
  site: Site,
  resolver: Resolver,
  folder: string,
  request: string,
): ResourceParts | false | Promise<ResourceParts | false> {
  const scheme = request[0] === "." ? undefined : schemeOf(request);
  if (scheme) return urlResource(request, scheme);
  if (request === "" || request[0] === "?") return splitResource(request);
  const first = resolver.resolve(folder, request);
  if (first.kind !== "missing") return first.kind === "found" && first;
  return retry(site, resolver, folder, request, first).then((resolution) => {
    if (resolution.kind !== "missing") return resolution.kind === "found" && resolution;
    const { files, root } = site.host;
    const { details, ...hints } = explainNotFound({ files, root, resolver, folder, request, resolution });
    throw new Fault({ ...moduleNotFound(request, relativePath(root, folder) || ".", details), ...hints });
  });
}

async function locateLoaderFile(site: Site, resolver: Resolver, folder: string, use: LoaderUse): Promise<string> {
  const first = resolver.resolve(folder, use.loader);
  const resolution = first.kind === "missing" ? await retry(site, resolver, folder, use.loader, first) : first;
  if (resolution.kind === "found") return resolution.path;
  const { files, root } = site.host;
  const { details, ...hints } =
    resolution.kind === "missing"
      ? explainNotFound({ files, root, resolver, folder, request: use.loader, resolution })
      : { details: [] };
  throw new Fault({
    ...loaderNotFound(use.loader, use.rule?.path ?? "the request", details),
    ...hints,
    rule: use.rule?.path,
  });
}

export async function locateLoader(
  site: Site,
  resolver: Resolver,
  folder: string,
  use: LoaderUse,
): Promise<ResolvedLoader> {
  const path = isBuiltinLoader(use.loader) ? use.loader : await locateLoaderFile(site, resolver, folder, use);
  const packageAt = path.lastIndexOf("/node_modules/");
  const name =
    packageAt < 0 ? relativePath(site.host.root, path) : packageNameOf(path.slice(packageAt + "/node_modules/".length));
  const query = use.options === undefined ? "" : typeof use.options === "string" ? `?${use.options}` : `??${use.ident}`;
  return { ...use, path, name, request: path + query };
}
