import { parentOf } from "../files/paths";
import type { FileStore } from "../files/store";
import type { ResolveOptions } from "./options";

const PLAIN_RELATIVE = /^(?:\.\/|(?:\.\.\/)+)(?:[\w@-][\w.@-]*\/)*[\w@-][\w.@-]*$/;
const REDIRECTING_OPTIONS = ["enforceExtension", "extensionAlias", "plugins", "resolveToContext", "restrictions"];

const isSet = (value: unknown) => (typeof value === "object" && value ? Object.keys(value).length > 0 : Boolean(value));

function aliasesPaths(alias: unknown): boolean {
  const names = Array.isArray(alias) ? alias.map(({ name }: { name: string }) => name) : Object.keys(alias ?? {});
  return names.some((name) => !/^[\w@~#]/.test(name));
}

/**
 * A shortcut for the request that projects are made of: a relative path to a file, perhaps without its extension.
 * It answers only where no option could redirect the request, and leaves all else to enhanced-resolve.
 */
export function directResolver(
  files: FileStore,
  options: ResolveOptions,
): (folder: string, request: string) => string | undefined {
  const extensions = options.extensions ?? [];
  if (
    REDIRECTING_OPTIONS.some((name) => isSet(options[name])) ||
    aliasesPaths(options.alias) ||
    extensions.includes("")
  ) {
    return () => undefined;
  }
  const suffixes = options.fullySpecified ? [""] : ["", ...extensions];
  const aliasFields = (options.aliasFields ?? []).map((field) => (typeof field === "string" ? field : field[0]));
  const mayRedirect = (folder: string) => {
    const data = files.packageOf(folder)?.data;
    return data !== undefined && aliasFields.some((field) => typeof data[field] === "object");
  };

  return (folder, request) => {
    if (files.hasSymlinks || !PLAIN_RELATIVE.test(request)) return undefined;
    let base = folder;
    let start = request[1] === "/" ? 2 : 0;
    for (; request[start] === "."; start += 3) base = parentOf(base);
    const path = `${base === "/" ? "" : base}/${request.slice(start)}`;
    if (mayRedirect(folder) || mayRedirect(parentOf(path))) return undefined;
    for (const suffix of suffixes) if (files.entry(path + suffix)?.kind === "file") return path + suffix;
    return undefined;
  };
}
