import { type Alias, aliasesOf } from "./alias";
import { pathOfFileUrl } from "./file-url";
import type { ResolveOptions } from "./options";

/** Resolve options with their defaults, in the form that a lookup reads fastest. */
export interface Settings {
  alias: Alias[];
  /** Those that name a file or a folder, which also apply once a request has become a path. */
  pathAlias: Alias[];
  fallback: Alias[];
  aliasFields: string[][];
  conditions: Set<string>;
  exportsFields: string[];
  importsFields: string[];
  extensionAlias: [extension: string, tried: string[]][];
  /** What is appended to a path in turn; "" for the path as it is. */
  suffixes: string[];
  enforceExtension: boolean;
  mainFields: string[][];
  mainFiles: string[];
  /** An absolute folder, or a run of names that are looked for together in each folder up from the issuer. */
  modules: (string | string[])[];
  roots: string[];
  restrictions: (string | RegExp)[];
  fullySpecified: boolean;
  preferRelative: boolean;
  preferAbsolute: boolean;
  toFolder: boolean;
  symlinks: boolean;
}

function groupModules(names: string[]): Settings["modules"] {
  const groups: Settings["modules"] = [];
  for (const name of new Set(names.map(pathOfFileUrl))) {
    const last = groups.at(-1);
    if (name[0] === "/") groups.push(name);
    else if (Array.isArray(last)) last.push(name);
    else groups.push([name]);
  }
  return groups;
}

export function settingsOf(options: ResolveOptions): Settings {
  const { extensions = [".js", ".json", ".node"], enforceExtension = extensions.includes("") } = options;
  const alias = aliasesOf(options.alias);
  return {
    alias,
    pathAlias: alias.filter(({ name }) => name[0] === "/" || name[0] === "*"),
    fallback: aliasesOf(options.fallback),
    aliasFields: (options.aliasFields ?? []).map((field) => [field].flat()),
    conditions: new Set(options.conditionNames),
    exportsFields: options.exportsFields ?? ["exports"],
    importsFields: options.importsFields ?? ["imports"],
    extensionAlias: Object.entries(options.extensionAlias ?? {}).map(([key, tried]) => [key, [tried].flat()]),
    suffixes: [...new Set(enforceExtension ? extensions : ["", ...extensions])],
    enforceExtension,
    mainFields: (options.mainFields ?? ["main"]).map((field) => [field].flat()),
    mainFiles: options.mainFiles ?? ["index"],
    modules: groupModules(options.modules ?? ["node_modules"]),
    roots: (options.roots ?? []).map(pathOfFileUrl),
    restrictions: options.restrictions ?? [],
    fullySpecified: options.fullySpecified ?? false,
    preferRelative: options.preferRelative ?? false,
    preferAbsolute: options.preferAbsolute ?? false,
    toFolder: options.resolveToContext ?? false,
    symlinks: options.symlinks ?? true,
  };
}
