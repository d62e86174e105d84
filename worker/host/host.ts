import { Buffer } from "buffer";
import path from "path-browserify";
import { type Place, positionAt } from "../diagnostics/diagnostic";
import { parentOf, relativePath } from "../files/paths";
import type { FileStore } from "../files/store";
import type { Shelf } from "../packages/shelf";
import type { Platform } from "../platform";
import { Resolvers } from "../resolve/resolver";
import { parseJavaScript, SourceError } from "../syntax/parse";
import { isBuiltin } from "./builtins/names";
import { translate } from "./esm";
import { createBindings, createNamespace, type Namespace, namespaceOf } from "./namespace";
import { createProcess } from "./process";

/** Modules that come from Packlens and not from files. Their code is fetched when first asked for. */
export interface Provider {
  has(request: string): boolean;
  load(host: Host): Promise<(request: string) => unknown>;
}

interface HostModule {
  id: string;
  filename: string;
  exports: unknown;
  /** The paths that it and its requests were read from. */
  reads: Set<string>;
  required: Set<HostModule>;
  stamp: number;
  /** Set for a module with top-level await. */
  evaluation?: Promise<unknown>;
}

const NODE_RESOLVE = {
  extensions: [".js", ".json", ".cjs", ".mjs", ".ts"],
  mainFields: ["main"],
  byDependency: { commonjs: { conditionNames: ["node", "require"] }, esm: { conditionNames: ["node", "import"] } },
};

const BUILTINS: Provider = {
  has: isBuiltin,
  load: async (host) => (await import("./builtins")).createBuiltins(host),
};

/** A small Node: runs configs, loaders and plugins from the project's files. */
export class Host {
  readonly files: FileStore;
  readonly root: string;
  readonly platform: Platform;
  readonly process: ReturnType<typeof createProcess>;
  /** While set, gains the paths that tools read through `fs`. */
  fsReads: Set<string> | undefined;
  #shelf: Shelf;
  #resolvers: Resolvers;
  #providers: Provider[];
  #provided = new Map<Provider, (request: string) => unknown>();
  #modules = new Map<string, HostModule>();
  /** `require` cannot wait. What it lacked is noted here, and `run` fetches it and tries again. */
  #lacking: (() => Promise<boolean>)[] = [];
  #running = new Set<{ activity: string }>();
  #supplies: Promise<number> = Promise.resolve(0);

  constructor(files: FileStore, root: string, shelf: Shelf, platform: Platform, providers: Provider[]) {
    this.files = files;
    this.root = root;
    this.platform = platform;
    this.process = createProcess(root);
    this.#shelf = shelf;
    this.#resolvers = new Resolvers(files, [NODE_RESOLVE]);
    this.#providers = [BUILTINS, ...providers];
  }

  /** Runs tool code, again if it failed for want of something that could be fetched. */
  async run<T>(task: () => T | Promise<T>): Promise<T> {
    for (;;) {
      const before = await this.#supply();
      try {
        return await task();
      } catch (error) {
        if ((await this.#supply()) === before) throw error;
      }
    }
  }

  /** Tells the watchdog of user code at work. When some ends, what still runs is named again, in case that never does. */
  async during<T>(activity: string, task: () => T | Promise<T>): Promise<T> {
    const running = { activity };
    this.#running.add(running);
    this.platform.announce(activity);
    try {
      return await task();
    } finally {
      this.#running.delete(running);
      const [oldest] = this.#running;
      if (oldest) this.platform.announce(oldest.activity);
    }
  }

  /** Fetches what was lacking. @returns how many times that has helped so far */
  #supply(): Promise<number> {
    const wants = this.#lacking.splice(0);
    if (!wants.length) return this.#supplies;
    const previous = this.#supplies;
    const next = Promise.all(wants.map((want) => want())).then(
      async (helped) => (await previous) + Number(helped.includes(true)),
    );
    this.#supplies = next.catch(() => previous);
    return next;
  }

  /** Notes paths that a tool looked for in vain, in case the shelf has them. */
  missed(paths: string[]): void {
    this.#lacking.push(() => this.#shelf.mountFor(paths));
  }

  /** Loads Node's built-in modules ahead of code that is sure to want them. */
  async preloadBuiltins(): Promise<void> {
    await this.#loadProvider(BUILTINS);
  }

  async #loadProvider(provider: Provider): Promise<boolean> {
    const lookup = this.#provided.get(provider) ?? (await provider.load(this));
    if (!this.#provided.has(provider)) this.#provided.set(provider, lookup);
    return true;
  }

  /** Forgets the modules whose files have changed, and those that required them. */
  refresh(): void {
    const stale = [...this.#modules.values()].filter(
      ({ stamp, reads }) => !this.files.isFresh({ stamp, paths: reads }),
    );
    const dropped = new Set(stale);
    for (const module of dropped) {
      this.#modules.delete(module.id);
      for (const other of this.#modules.values()) if (other.required.has(module)) dropped.add(other);
    }
  }

  /** Makes the next import of a file run it again. */
  forget(file: string): void {
    this.#modules.delete(file);
  }

  /** The exports of a file, once any top-level await has finished. `reads` gains all that they were made from. */
  async import(file: string, reads: Set<string>): Promise<unknown> {
    reads.add(file);
    const importer = this.#describe(`${this.root}/`);
    try {
      const module = this.#load(file, importer);
      await module.evaluation;
      return module.exports;
    } finally {
      const reached = new Set(importer.required);
      for (const module of reached) {
        for (const read of module.reads) reads.add(read);
        // Packages are large and change as a whole, so their entry files stand for them.
        if (!module.id.includes("/node_modules/")) for (const next of module.required) reached.add(next);
      }
    }
  }

  createRequire(file: string, module = this.#describe(file)) {
    const resolve = (request: string, options?: { paths?: string[] }) =>
      this.#providerOf(request)
        ? request
        : this.#resolve(request, options?.paths ?? [parentOf(file)], "commonjs", module);
    const require = (request: string) => this.#require(request, module, "commonjs").exports;
    return Object.assign(require, { resolve, cache: {}, extensions: {}, main: undefined });
  }

  /** Where in the project's own code something was thrown. */
  placeOf(thrown: unknown): Place | undefined {
    const { place, stack } = Object(thrown) as { place?: Place; stack?: unknown };
    if (place) return place;
    for (const [, file, line, column] of String(stack).matchAll(/packlens:\/\/(\/.*?):(\d+):(\d+)/g)) {
      if (file.includes("/node_modules/")) continue;
      // The wrapper shares the first line, which shifts its columns.
      return {
        file: relativePath(this.root, decodeURI(file)),
        line: Number(line),
        column: line === "1" ? 1 : Number(column),
      };
    }
    return undefined;
  }

  #describe(file: string): HostModule {
    return {
      id: file,
      filename: file,
      exports: {},
      reads: new Set([file]),
      required: new Set(),
      stamp: this.files.clock,
    };
  }

  #providerOf(request: string): Provider | undefined {
    return this.#providers.find((provider) => provider.has(request));
  }

  #resolve(request: string, folders: string[], category: string, importer: HostModule): string {
    const target = request.startsWith("file://") ? decodeURIComponent(new URL(request).pathname) : request;
    for (const folder of folders) {
      const resolution = this.#resolvers.get(category).resolve(folder, target, importer.reads);
      importer.stamp = this.files.clock;
      if (resolution.kind === "found") return resolution.path;
      if (resolution.kind === "missing") this.missed(resolution.tried);
    }
    const error = new Error(`Cannot find module '${request}' from ${relativePath(this.root, importer.id)}`);
    throw Object.assign(error, { code: category === "esm" ? "ERR_MODULE_NOT_FOUND" : "MODULE_NOT_FOUND", request });
  }

  #require(request: string, importer: HostModule, category: string): Pick<HostModule, "exports" | "evaluation"> {
    // Nearly every config wants `path`, and many want nothing else.
    if (/^(?:node:)?path(?:\/posix)?$/.test(request)) return { exports: this.#path };
    const provider = this.#providerOf(request);
    if (!provider) return this.#load(this.#resolve(request, [parentOf(importer.id)], category, importer), importer);
    const lookup = this.#provided.get(provider);
    if (lookup) return { exports: lookup(request) };
    this.#lacking.push(() => this.#loadProvider(provider));
    throw new Error(`'${request}' has not been loaded yet.`);
  }

  #path = (() => {
    const resolve = (...parts: string[]) => path.resolve(this.root, ...parts);
    const relative = (from: string, to: string) => path.relative(resolve(from), resolve(to));
    const posix = { ...path, resolve, relative, toNamespacedPath: (file: string) => file };
    return Object.assign(posix, { posix, win32: posix });
  })();

  #load(file: string, importer: HostModule): HostModule {
    const known = this.#modules.get(file);
    const module = known ?? this.#describe(file);
    importer.required.add(module);
    if (known) return known;
    this.#modules.set(file, module);
    try {
      this.#evaluate(module);
      module.evaluation?.catch(() => this.#modules.delete(file));
    } catch (error) {
      this.#modules.delete(file);
      throw error;
    }
    return module;
  }

  #evaluate(module: HostModule): void {
    const file = module.id;
    const source = (this.files.readText(file) ?? "").replace(/^#!/, "//");
    if (file.endsWith(".json")) return void (module.exports = JSON.parse(source));
    const { run, isModule } = this.#compile(file, source);
    const require = this.createRequire(file, module);
    if (isModule) module.exports = createNamespace();
    const esm = {
      ...createBindings(module.exports as Namespace),
      meta: {
        url: `file://${encodeURI(file)}`,
        filename: file,
        dirname: parentOf(file),
        resolve: (request: string) => `file://${require.resolve(request)}`,
      },
      load: (request: string) => namespaceOf(this.#require(request, module, "esm").exports),
      import: async (request: unknown) => {
        const imported = await this.run(() => this.#require(String(request), module, "esm"));
        await imported.evaluation;
        return namespaceOf(imported.exports);
      },
    };
    const body = run(this.process, Buffer, globalThis, esm);
    if (isModule) module.evaluation = body.call(undefined) as Promise<unknown> | undefined;
    else body.call(module.exports, module.exports, require, Object.assign(module, { require }), file, parentOf(file));
  }

  #compile(file: string, source: string) {
    type Wrapper = (...globals: unknown[]) => (this: unknown, ...args: unknown[]) => unknown;
    try {
      const { code, isModule, hasTopLevelAwait } = translate(source, file.endsWith(".mjs"));
      const open = isModule
        ? `with (__esm.scope) return ${hasTopLevelAwait ? "async " : ""}function () {"use strict";`
        : "return function (exports, require, module, __filename, __dirname) {";
      const script = `(function (process, Buffer, global, __esm) {${open}${code}\n}})\n//# sourceURL=packlens://${encodeURI(file)}`;
      // oxlint-disable-next-line no-eval -- running the project's tools is this class's job
      return { run: (0, eval)(script) as Wrapper, isModule };
    } catch (error) {
      throw this.#locateSyntaxError(error, file, source);
    }
  }

  /** The engine's own syntax errors have no position, so the parser is asked for one. */
  #locateSyntaxError(error: unknown, file: string, source: string): unknown {
    try {
      parseJavaScript(source, { goal: "auto" });
      return error;
    } catch (located) {
      if (!(located instanceof SourceError)) return error;
      return Object.assign(located, {
        place: { file: relativePath(this.root, file), ...positionAt(source, located.offset) },
      });
    }
  }
}
