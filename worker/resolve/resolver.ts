import enhanced from "enhanced-resolve";
import { messageOf } from "../diagnostics/diagnostic";
import { fingerprint } from "../files/fingerprint";
import type { ResourceParts } from "../files/paths";
import type { FileStore } from "../files/store";
import { directResolver } from "./direct";
import { resolverFileSystem } from "./file-system";
import { flattenLayers, type ResolveOptions } from "./options";

export type Resolution =
  | ({ kind: "found" } & ResourceParts)
  /** An alias or the browser field maps the request to `false`. */
  | { kind: "ignored" }
  | { kind: "missing"; cause: string; tried: string[] };

/** Resolves with one set of options. */
export class Resolver {
  readonly options: ResolveOptions;
  #files: FileStore;
  #direct: ReturnType<typeof directResolver>;
  #full: enhanced.Resolver | undefined;

  constructor(files: FileStore, options: ResolveOptions) {
    this.options = options;
    this.#files = files;
    this.#direct = directResolver(files, options);
  }

  /** @param reads gains every path that the answer depends on, present or not */
  resolve(folder: string, request: string, reads?: Set<string>): Resolution {
    try {
      const path = reads ? undefined : this.#direct(folder, request);
      return path === undefined
        ? this.#resolveFully(folder, request, reads)
        : { kind: "found", path, query: "", fragment: "" };
    } catch (error) {
      return { kind: "missing", cause: messageOf(error), tried: [] };
    }
  }

  #resolveFully(folder: string, request: string, reads: Set<string> | undefined): Resolution {
    this.#full ??= enhanced.ResolverFactory.createResolver({
      ...this.options,
      fileSystem: resolverFileSystem(this.#files),
      useSyncFileSystemCalls: true,
      unsafeCache: false,
      symlinks: this.options.symlinks ?? true,
    } as unknown as enhanced.ResolveOptions);

    const missing = new Set<string>();
    let resolution: Resolution = { kind: "missing", cause: "A resolve plugin did not answer at once.", tried: [] };
    this.#full.resolve(
      {},
      folder,
      request,
      { missingDependencies: missing, fileDependencies: reads },
      (error, _, result) => {
        if (error || !result) resolution = { kind: "missing", cause: messageOf(error), tried: [...missing] };
        else if (result.path === false) resolution = { kind: "ignored" };
        else
          resolution = { kind: "found", path: result.path, query: result.query ?? "", fragment: result.fragment ?? "" };
      },
    );
    if (reads) for (const path of missing) reads.add(path);
    return resolution;
  }
}

/** Hands out one resolver for each distinct set of options. */
export class Resolvers {
  #files: FileStore;
  #base: readonly ResolveOptions[];
  #known = new Map<string, Resolver>();

  constructor(files: FileStore, base: readonly ResolveOptions[]) {
    this.#files = files;
    this.#base = base;
  }

  /** @param layers options from rules or a loader, laid over the config's */
  get(category: string, layers: readonly ResolveOptions[] = []): Resolver {
    const key = layers.length ? category + fingerprint(layers) : category;
    let resolver = this.#known.get(key);
    if (!resolver) {
      resolver = new Resolver(this.#files, flattenLayers([...this.#base, ...layers], category));
      this.#known.set(key, resolver);
    }
    return resolver;
  }
}
