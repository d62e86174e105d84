import type { Options } from "../config/types";
import { loaderReported } from "../diagnostics/loaders";
import { Hash } from "../files/hash";
import { isRelativeRequest, joinResource, parentOf, relativePath, requestFrom, resolvePath } from "../files/paths";
import type { ResolveOptions } from "../resolve/options";
import type { Loaded, LoaderJob, LoaderServices } from "./types";

type Callback = (error?: unknown, ...results: unknown[]) => void;

function withCallback<T>(promise: Promise<T>, callback: Callback | undefined): Promise<T> | undefined {
  if (!callback) return promise;
  promise.then((result) => callback(null, result), callback);
  return undefined;
}

function parseOptions(options: string | Options | undefined): Options {
  if (typeof options !== "string") return options ?? {};
  return (
    options.startsWith("{") && options.endsWith("}")
      ? JSON.parse(options)
      : Object.fromEntries(new URLSearchParams(options))
  ) as Options;
}

const eachPart = (request: string, change: (part: string) => string) => request.split("!").map(change).join("!");

/** The `this` of loaders. What they do through it is recorded in `loaded`. */
export function createLoaderContext(job: LoaderJob, services: LoaderServices, loaded: Loaded) {
  const { host, config } = services;
  const reads = loaded.reads as Set<string>;
  const resource = joinResource(job.resource);
  const file = relativePath(host.root, job.resource.path);
  const loaders = job.loaders.map((loader) => ({
    ...loader,
    query: loader.request.slice(loader.path.length),
    data: {},
  }));
  const requestOf = (from: number, to?: number) => loaders.slice(from, to).map(({ request }) => request);
  const current = () => loaders[context.loaderIndex];

  const getResolve = ({
    dependencyType = "unknown",
    ...options
  }: ResolveOptions & { dependencyType?: string } = {}) => {
    const resolver = services.resolvers.get(dependencyType, [options]);
    const resolve = (folder: string, request: string) => {
      const resolution = resolver.resolve(folder, request, reads);
      if (resolution.kind === "found") return joinResource(resolution);
      if (resolution.kind === "ignored") return false;
      host.missed(resolution.tried);
      throw new Error(resolution.cause);
    };
    return (folder: string, request: string, callback?: Callback) =>
      withCallback(
        host.run(() => resolve(folder, request)),
        callback,
      );
  };

  const context = {
    version: 2,
    webpack: true,
    mode: config.mode,
    hot: config.hot,
    sourceMap: services.sourceMaps,
    rootContext: config.context,
    context: job.resource.path.startsWith("/") ? parentOf(job.resource.path) : null,
    resource,
    resourcePath: job.resource.path,
    resourceQuery: job.resource.query,
    resourceFragment: job.resource.fragment,
    hashFunction: config.output.hashFunction,
    hashDigest: config.output.hashDigest,
    hashDigestLength: config.output.hashDigestLength,
    hashSalt: config.output.hashSalt,
    loaders,
    loaderIndex: 0,
    callback: (() => {}) as Callback,
    async: (): Callback => context.callback,
    get request(): string {
      return [...requestOf(0), resource].join("!");
    },
    get remainingRequest(): string {
      return [...requestOf(context.loaderIndex + 1), resource].join("!");
    },
    get currentRequest(): string {
      return [...requestOf(context.loaderIndex), resource].join("!");
    },
    get previousRequest(): string {
      return requestOf(0, context.loaderIndex).join("!");
    },
    get query(): string | Options {
      const { options, query } = current();
      return typeof options === "object" ? options : query;
    },
    get data(): Options {
      return current().data;
    },
    get fs(): unknown {
      return host.createRequire(`${host.root}/`)("fs");
    },
    getOptions: (): Options => parseOptions(current().options),
    cacheable: (flag = true) => void (loaded.cacheable &&= flag),
    addDependency: (path: string) => void reads.add(path),
    addMissingDependency: (path: string) => void reads.add(path),
    addBuildDependency: (path: string) => void reads.add(path),
    addContextDependency: (path: string) => void reads.add(path.replace(/\/?$/, "/")),
    emitError: (error: unknown): void => void loaded.findings.errors.push(loaderReported(current().name, error, file)),
    emitWarning: (warning: unknown): void =>
      void loaded.findings.warnings.push(loaderReported(current().name, warning, file)),
    emitFile(name: string, content: string | Uint8Array, _map?: unknown, info?: Options) {
      loaded.files.push({ name, content, info });
      loaded.steps.at(-1)?.emitted.push(name);
    },
    getLogger: () => console,
    getResolve,
    resolve: (folder: string, request: string, callback?: Callback) => getResolve()(folder, request, callback),
    loadModule(request: string, callback: Callback) {
      services
        .loadModule(request, reads)
        .then(({ source, map, module }) => callback(null, source, map, module), callback);
    },
    importModule: (request: string, options = {}, callback?: Callback) =>
      withCallback(services.importModule(request, options, reads, loaded.files), callback),
    utils: {
      contextify: (folder: string, request: string) => eachPart(request, (part) => requestFrom(folder, part)),
      absolutify: (folder: string, request: string) =>
        eachPart(request, (part) => (isRelativeRequest(part) ? resolvePath(folder, part) : part)),
      createHash: (algorithm = config.output.hashFunction) => new Hash(algorithm),
    },
    _module: {
      resource,
      matchResource: job.matchResource,
      type: job.type,
      layer: job.layer,
      buildMeta: {} as Options,
      buildInfo: {} as Options,
    },
  };
  return Object.assign(context, config.loader as object);
}

export type LoaderContext = ReturnType<typeof createLoaderContext>;
