import { Fault, type Fix } from "../diagnostics/diagnostic";
import { loaderNotFound, moduleNotFound } from "../diagnostics/modules";
import { packageNameOf, relativePath, type ResourceParts, splitResource } from "../files/paths";
import { isBuiltin } from "../host/builtins/names";
import type { Host } from "../host/host";
import { isBuiltinLoader } from "../loaders/load";
import type { ResolvedLoader } from "../loaders/types";
import type { Shelf } from "../packages/shelf";
import { takes } from "../resolve/alias";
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
  site: Site,
  resolver: Resolver,
  folder: string,
  request: string,
  first: Missing,
): Promise<Resolution> {
  let resolution: Resolution = first;
  while (resolution.kind === "missing" && (await site.shelf.mountFor(resolution.tried)))
    resolution = resolver.resolve(folder, request);
  // Another request may have mounted the package in the meantime.
  return resolution.kind === "missing" ? resolver.resolve(folder, request) : resolution;
}

async function explain(
  { host: { files, root } }: Site,
  resolver: Resolver,
  folder: string,
  request: string,
  missing: Missing,
) {
  const { explainNotFound } = await import("../resolve/not-found");
  return explainNotFound({ files, root, resolver, folder, request }, missing);
}

function urlResource(request: string, scheme: string): ResourceParts {
  if (scheme !== "file") return { path: request, query: "", fragment: "" };
  const url = new URL(request);
  return { path: decodeURIComponent(url.pathname), query: url.search, fragment: url.hash };
}

/** Replaces a request wherever a file of the user's has it in quotes. */
function respell({ files, root }: Host, path: string, request: string, better: string): Fix | undefined {
  const text = path.includes("/node_modules/") ? "" : (files.readText(path) ?? "");
  const edits: Fix["edits"] = [];
  for (let start = text.indexOf(request); start >= 0; start = text.indexOf(request, start + 1)) {
    const end = start + request.length;
    if (/["'`!(]/.test(text[start - 1]) && /["'`)]/.test(text[end]))
      edits.push({ file: relativePath(root, path), start, end, text: better });
  }
  return edits.length ? { title: `Change the request to '${better}'`, edits } : undefined;
}

function isDependency({ files }: Host, folder: string, name: string): boolean {
  const { dependencies, devDependencies } = files.packageOf(folder)?.data ?? {};
  return [dependencies, devDependencies].some((list) => Object.hasOwn(Object(list) as object, name));
}

const notPolyfilled = (name: string) =>
  `"${name}" is one of Node's own modules, which webpack 5 does not bring to the browser. Set resolve.fallback: { ${JSON.stringify(name)}: false } for an empty module, or name a package there that stands in for it, or set target: "node".`;

/**
 * @param issuer the path of the file that makes the request, for the fix
 * @returns `false` if an alias or the browser field switches the request off. Rejects with a Fault if it is missing.
 */
export function locateResource(
  site: Site,
  resolver: Resolver,
  folder: string,
  request: string,
  issuer = "",
): ResourceParts | false | Promise<ResourceParts | false> {
  const scheme = request[0] === "." ? undefined : schemeOf(request);
  const { alias, fallback } = resolver.settings;
  const isMapped = () => [...alias, ...fallback].some((each) => takes(each, request));
  if (scheme && !(scheme === "node" && isMapped())) return urlResource(request, scheme);
  if (request === "" || request[0] === "?") return splitResource(request);
  const first = resolver.resolve(folder, request);
  if (first.kind !== "missing") return first.kind === "found" && first;
  // The shelf's stand-ins for Node's modules must not hide that webpack has none.
  const isNodeModule = isBuiltin(request) && !isMapped() && !isDependency(site.host, folder, request);
  return (isNodeModule ? Promise.resolve(first) : retry(site, resolver, folder, request, first)).then(
    async (resolution) => {
      if (resolution.kind !== "missing") return resolution.kind === "found" && resolution;
      const where = relativePath(site.host.root, folder) || ".";
      const { details, missingPackage, suggestion } = await explain(site, resolver, folder, request, resolution);
      if (isNodeModule && !suggestion?.startsWith("."))
        throw new Fault(moduleNotFound(request, where, [notPolyfilled(request)]));
      const fix = suggestion === undefined ? undefined : respell(site.host, issuer, request, suggestion);
      throw new Fault({
        ...moduleNotFound(request, where, details),
        ...(missingPackage && { missingPackage }),
        ...(fix && { fix }),
      });
    },
  );
}

async function locateLoaderFile(site: Site, resolver: Resolver, folder: string, use: LoaderUse): Promise<string> {
  const find = async (name: string) => {
    const first = resolver.resolve(folder, name);
    return first.kind === "missing" ? retry(site, resolver, folder, name, first) : first;
  };
  const { loader, rule } = use;
  const isBare = /^[@\w]/.test(loader);
  for (const template of isBare ? (resolver.options.moduleTemplates ?? []) : []) {
    const resolution = await find(template.replace("*", loader));
    if (resolution.kind === "found") return resolution.path;
  }
  const resolution = await find(loader);
  if (resolution.kind === "found") return resolution.path;

  const fault = (details: string[]) => ({
    ...loaderNotFound(loader, rule?.path ?? "the request", details),
    rule: rule?.path,
  });
  if (resolution.kind === "ignored") throw new Fault(fault(["An alias maps it to false."]));
  if (isBare && (await find(`${loader}-loader`)).kind === "found")
    throw new Fault(fault([`Write '${loader}-loader': since webpack 2 the "-loader" is not added for you.`]));
  const { details, missingPackage } = await explain(site, resolver, folder, loader, resolution);
  throw new Fault({ ...fault(details), ...(missingPackage && { missingPackage }) });
}

/** Finds the files of loaders. Thousands of modules ask for the same few, so each answer is kept until a file comes or goes. */
export class LoaderLocator {
  #site: Site;
  #resolver: Resolver;
  #paths = new Map<string, string>();
  #knownAt = 0;

  constructor(site: Site, resolver: Resolver) {
    this.#site = site;
    this.#resolver = resolver;
  }

  /** Rejects with a Fault if it is missing. */
  locate(folder: string, use: LoaderUse): ResolvedLoader | Promise<ResolvedLoader> {
    const { layoutStamp } = this.#site.host.files;
    if (this.#knownAt !== layoutStamp) this.#paths.clear();
    this.#knownAt = layoutStamp;
    const key = `${folder}\0${use.loader}`;
    let path = isBuiltinLoader(use.loader) ? use.loader : this.#paths.get(key);
    if (path === undefined && !this.#resolver.options.moduleTemplates) {
      const found = this.#resolver.resolve(folder, use.loader);
      if (found.kind === "found") this.#paths.set(key, (path = found.path));
    }
    if (path !== undefined) return this.#describe(use, path);
    return locateLoaderFile(this.#site, this.#resolver, folder, use).then((found) => this.#describe(use, found));
  }

  #describe(use: LoaderUse, path: string): ResolvedLoader {
    const packageAt = path.lastIndexOf("/node_modules/");
    const name =
      packageAt < 0
        ? relativePath(this.#site.host.root, path)
        : packageNameOf(path.slice(packageAt + "/node_modules/".length));
    const query =
      use.options === undefined ? "" : typeof use.options === "string" ? `?${use.options}` : `??${use.ident}`;
    return { ...use, path, name, request: path.replaceAll("#", "\0#") + query };
  }
}
