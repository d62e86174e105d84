/** Hooks Module Federation into the making of modules. */
import { noProvidedVersion, noRequiredVersion } from "../../diagnostics/federation";
import { isRelativeRequest, joinResource, packageNameOf, requestFrom } from "../../files/paths";
import type { Request } from "../../graph/hooks";
import { plainRecipe } from "../../graph/recipes";
import { FEDERATION_TYPES } from "../../modules/federation";
import * as specs from "../../modules/federation/specs";
import type { Recipe } from "../../modules/module";
import { Resolvers } from "../../resolve/resolver";
import { BACKSTAGE, type Compilation } from "../api/compilation";
import type { Compiler } from "../api/compiler";
import { EntryDependency } from "../api/entries";
import { internalsOf } from "../api/internals";
import { adviseOnEntries } from "./advice";
import type { Consumed, ContainerOptions, Provided } from "./options";
import { rangeOf, requiredVersionOf, versionAt } from "./versions";

const isPath = (request: string) => isRelativeRequest(request) || request.startsWith("/");

function reach(compiler: Compiler) {
  const { graphHooks, host } = internalsOf(compiler);
  if (!graphHooks.types.has(specs.CONTAINER))
    compiler.hooks.afterCompile.tap("ModuleFederationPlugin", (compilation: Compilation) =>
      adviseOnEntries(compilation[BACKSTAGE].build, host),
    );
  for (const [name, type] of Object.entries(FEDERATION_TYPES)) graphHooks.types.set(name, type);
  return { hooks: graphHooks, host, folder: compiler.options.context };
}

function addEntry(compilation: Compilation, folder: string, request: string, options: object): Promise<void> {
  return new Promise((resolve, reject) =>
    compilation.addEntry(folder, new EntryDependency(request), options, (error) => (error ? reject(error) : resolve())),
  );
}

/** The item for a request, by its name or by a prefix that ends with a slash, and what follows that prefix. */
function itemFor<Item>(items: [string, Item][], request: string): [key: string, item: Item, rest: string][] {
  return items
    .filter(([key]) => !isPath(key) && (key === request || (key.endsWith("/") && request.startsWith(key))))
    .sort(([a], [b]) => b.length - a.length)
    .map(([key, item]) => [key, item, request.slice(key.length)]);
}

export function addContainer(compiler: Compiler, options: ContainerOptions, exposes: specs.ContainerSpec["exposes"]) {
  const { hooks, folder } = reach(compiler);
  const { name, filename, runtime, library = { type: "var", name }, shareScope = "default" } = options;
  const request = `webpack/container/entry/${name}`;
  const spec: specs.ContainerSpec = { scope: shareScope, exposes };
  const recipe = plainRecipe(specs.CONTAINER, request, { folder, spec });
  hooks.intercept.push((asked) => (asked.request === request ? recipe : undefined));
  compiler.hooks.make.tapPromise("ContainerPlugin", (compilation: Compilation) =>
    addEntry(compilation, folder, request, { name, filename, runtime, library }),
  );
}

export function addRemotes(compiler: Compiler, remotes: { key: string; containers: string[]; scope: string }[]): void {
  const { hooks, folder } = reach(compiler);
  const holder = `webpack/container/references/${remotes.map(({ key }) => key).join()}`;
  const used = new Set<string>();
  hooks.volatile = true;
  compiler.hooks.thisCompilation.tap("ContainerReferencePlugin", () => used.clear());
  compiler.hooks.finishMake.tapPromise("ContainerReferencePlugin", async (compilation: Compilation) => {
    if (used.size) await addEntry(compilation, folder, holder, {});
  });
  hooks.intercept.push(({ request, dependency }) => {
    if (request === holder)
      return plainRecipe(specs.REFERENCES, holder, { folder, spec: { containers: [...used].sort() } });
    const remote = remotes.find(({ key }) => request === key || request.startsWith(`${key}/`));
    if (!remote || request.includes("!") || dependency.kind === specs.CONTAINER_KIND) return undefined;
    const { key, containers, scope } = remote;
    for (const container of containers) used.add(container);
    const spec: specs.RemoteSpec = { scope, containers, name: `.${request.slice(key.length)}` };
    return plainRecipe(specs.REMOTE, `webpack/container/remote/${request}`, { folder, spec });
  });
}

export function addConsumes(compiler: Compiler, consumes: [string, Consumed][]): void {
  const { hooks, host, folder: context } = reach(compiler);
  const { resolveDefaults, resolve } = compiler.options;
  const resolvers = new Resolvers(host.files, [resolveDefaults, resolve]);
  const isExempt = ({ dependency: { kind } }: Request) => kind === specs.FALLBACK_KIND || kind === specs.PROVIDED_KIND;

  /** @param resource what the fallback resolves to, where that depends on who asks */
  const recipeOf = (asked: Request, name: string, item: Consumed, rest: string, resource?: string): Recipe => {
    const { shareScope: scope = "default", singleton = false, eager = false, import: own = name } = item;
    const key = (item.shareKey ?? name) + rest;
    const packageName = item.packageName ?? (isPath(name) ? undefined : packageNameOf(name + rest));
    const required =
      item.requiredVersion ?? (packageName !== undefined && requiredVersionOf(host.files, asked.folder, packageName));
    const fallback = own === false ? undefined : own + rest;
    const spec: specs.ConsumeSpec = {
      scope,
      key,
      range: required ? rangeOf(required) : undefined,
      strict: item.strictVersion ?? (own !== false && !singleton),
      singleton,
      eager,
      fallback,
      warning: required === undefined ? noRequiredVersion(key, packageName) : undefined,
    };
    const label = `webpack/sharing/consume/${scope}/${key}${fallback === undefined ? "" : `/${fallback}`}`;
    const variant = [required, spec.strict, singleton, eager, resource && requestFrom(host.root, resource)].join("|");
    return plainRecipe(specs.CONSUME, `${label}|${variant}`, {
      label,
      spec,
      folder: resource ? asked.folder : context,
    });
  };

  hooks.intercept.push((asked) => {
    const [name, item, rest] = (!isExempt(asked) && itemFor(consumes, asked.request)[0]) || [];
    // The usual item, whose fallback is the request itself, is dealt with once that has been resolved.
    return item && (item.import ?? name) !== name ? recipeOf(asked, name!, item, rest!) : undefined;
  });
  hooks.afterResolve.push((asked, { job }) => {
    if (!job || isExempt(asked)) return undefined;
    const resource = joinResource(job.resource);
    const [name, item, rest] = itemFor(consumes, asked.request)[0] ?? [];
    if (item) return recipeOf(asked, name, item, rest, resource);
    const byPath = consumes.find(([key]) => {
      const found = isPath(key) && resolvers.get("esm").resolve(context, key);
      return found && found.kind === "found" && joinResource(found) === resource;
    });
    return byPath && recipeOf(asked, ...byPath, "");
  });
}

export function addProvides(compiler: Compiler, provides: [string, Provided][]): void {
  const { hooks, host, folder } = reach(compiler);
  const recipes = new Map<string, Recipe>();
  const provide = (
    name: string,
    item: Provided,
    rest: string,
    request: string,
    version: string | false | undefined,
  ) => {
    const { shareScope: scope = "default", eager = false } = item;
    const key = (item.shareKey ?? name) + rest;
    const shown = requestFrom(folder, request);
    const warning = version === undefined ? noProvidedVersion(key, shown) : undefined;
    const spec: specs.ProvideSpec = { scope, key, version: version || "0", eager, request, warning };
    const label = `webpack/sharing/provide/${scope}/${key}/${spec.version}/${shown}`;
    recipes.set(label, plainRecipe(specs.PROVIDE, label, { folder, spec }));
  };

  // A package is provided only if something asks for it, in each version that is asked for.
  hooks.volatile = true;
  hooks.afterResolve.push(({ request }, { job }) => {
    for (const [name, item, rest] of job ? itemFor(provides, request) : [])
      provide(name, item, rest, joinResource(job!.resource), item.version ?? versionAt(host.files, job!.resource.path));
    return undefined;
  });
  hooks.intercept.push(({ request }) => recipes.get(request));
  compiler.hooks.thisCompilation.tap("ProvideSharedPlugin", () => {
    recipes.clear();
    for (const [name, item] of provides) if (isPath(name)) provide(name, item, "", name, item.version ?? false);
  });
  compiler.hooks.finishMake.tapPromise("ProvideSharedPlugin", async (compilation: Compilation) => {
    // An entry without a name starts every entry. These have no code, so they only put their modules within reach.
    for (const request of [...recipes.keys()].sort()) await addEntry(compilation, folder, request, {});
  });
}
