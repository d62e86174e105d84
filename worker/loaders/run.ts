import { Buffer } from "buffer";
import type { Options } from "../config/types";
import { noFindings } from "../diagnostics/diagnostic";
import { loaderThrew } from "../diagnostics/loaders";
import { relativePath } from "../files/paths";
import { decodeText } from "../files/text";
import { BUILTIN_LOADERS } from "./builtin";
import { createLoaderContext, type LoaderContext } from "./context";
import { isBuiltinLoader } from "./load";
import type { Loaded, LoaderJob, LoaderServices, LoaderStep, RawSourceMap } from "./types";

type LoaderFunction = (this: LoaderContext, ...args: never[]) => unknown;

interface LoaderModule {
  normal?: LoaderFunction;
  pitch?: LoaderFunction;
  raw: boolean;
}

async function importLoader(path: string, { host }: LoaderServices, reads: Set<string>): Promise<LoaderModule> {
  const exported = Object(
    isBuiltinLoader(path) ? BUILTIN_LOADERS[path]?.(host.platform) : await host.import(path, reads),
  ) as Options;
  const normal = typeof exported === "function" ? exported : exported.default;
  if (typeof normal !== "function" && typeof exported.pitch !== "function") {
    throw new Error(
      isBuiltinLoader(path)
        ? "There is no such built-in loader."
        : "It is not a loader: it exports neither a function nor a pitch function.",
    );
  }
  return {
    normal: normal as LoaderFunction | undefined,
    pitch: exported.pitch as LoaderFunction | undefined,
    raw: Boolean(exported.raw),
  };
}

/** Calls a loader, which may return its result, promise it, or hand it to a callback. */
function call(loader: LoaderFunction, context: LoaderContext, args: unknown[]): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    let usesCallback = false;
    context.callback = (error, ...results) => {
      usesCallback = true;
      if (error) reject(error);
      else resolve(results);
    };
    context.async = () => {
      usesCallback = true;
      return context.callback;
    };
    const returned = loader.apply(context, args as never[]);
    Promise.resolve(returned).then((result) => usesCallback || resolve([result]), reject);
  });
}

const isContent = (value: unknown): value is string | Uint8Array =>
  typeof value === "string" || value instanceof Uint8Array;

function convert(content: unknown, raw: boolean): unknown {
  if (!isContent(content)) return content;
  if (raw) return Buffer.from(content);
  return typeof content === "string" ? content : decodeText(content);
}

/** Pitches from left to right, reads the resource unless a pitch answered, then runs the loaders from right to left. */
async function runChain(
  context: LoaderContext,
  services: LoaderServices,
  loaded: Loaded,
  read: (resource: string) => string | Uint8Array | undefined,
): Promise<unknown[]> {
  const { loaders } = context;
  const { host } = services;
  const activity = () =>
    `the loader ${loaders[context.loaderIndex].name} on ${relativePath(host.root, context.resourcePath).slice(0, 200)}`;
  const step = async (phase: LoaderStep["phase"], loader: LoaderFunction, args: unknown[]) => {
    const input = phase === "normal" && isContent(args[0]) ? args[0] : undefined;
    const record: LoaderStep = {
      loader: context.loaderIndex,
      phase,
      input,
      output: undefined,
      milliseconds: 0,
      emitted: [],
    };
    loaded.steps.push(record);
    const start = performance.now();
    const results = await host
      .during(activity(), () => call(loader, context, args))
      .finally(() => (record.milliseconds = performance.now() - start));
    if (isContent(results[0])) record.output = results[0];
    return results;
  };

  const modules: LoaderModule[] = [];
  let results: unknown[] | undefined;
  for (context.loaderIndex = 0; context.loaderIndex < loaders.length; context.loaderIndex++) {
    const { path } = loaders[context.loaderIndex];
    const { pitch } = (modules[context.loaderIndex] = await host.during(activity(), () =>
      importLoader(path, services, loaded.reads as Set<string>),
    ));
    const pitched = pitch
      ? await step("pitch", pitch, [context.remainingRequest, context.previousRequest, context.data])
      : [];
    if (pitched.some((value) => value !== undefined)) {
      results = pitched;
      break;
    }
  }
  if (!results) {
    context.loaderIndex = loaders.length - 1;
    context.addDependency(context.resourcePath);
    const content = context.resourcePath ? read(context.resourcePath) : null;
    if (content === undefined) throw new Error(`${context.resourcePath} cannot be read.`);
    results = [content === null || modules.at(-1)!.raw ? content : decodeText(content)];
    context.loaderIndex = loaders.length;
  }
  while (context.loaderIndex > 0) {
    const { normal, raw } = modules[--context.loaderIndex];
    if (normal) results = await step("normal", normal, [convert(results[0], raw), ...results.slice(1)]);
  }
  if (!isContent(results[0]))
    throw new Error(`It is the last loader, so it must give a string or a Buffer, but it gave ${typeof results[0]}.`);
  return results;
}

export async function runLoaders(
  job: LoaderJob,
  services: LoaderServices,
  read: (resource: string) => string | Uint8Array | undefined,
): Promise<Loaded> {
  const { host } = services;
  let loaded!: Loaded;
  let context!: LoaderContext;
  await host.preloadBuiltins();
  try {
    await host.run(async () => {
      loaded = {
        content: undefined,
        steps: [],
        files: [],
        findings: noFindings(),
        reads: new Set([job.resource.path]),
        cacheable: true,
      };
      context = createLoaderContext(job, services, loaded);
      await services.extendContext(context as unknown as Options);
      const [content, map, meta] = await runChain(context, services, loaded, read);
      loaded.content = content as string | Uint8Array;
      loaded.map = ((typeof map === "string" ? JSON.parse(map) : map) as RawSourceMap | null) ?? undefined;
      loaded.meta = { ...(meta as Options | undefined), ...context._module.buildMeta };
    });
  } catch (error) {
    const resource = relativePath(host.root, job.resource.path);
    const loader = context.loaders[Math.min(context.loaderIndex, context.loaders.length - 1)];
    loaded.findings.errors.push(loaderThrew(loader.name, resource, error, host.placeOf(error) ?? { file: resource }));
    // What a failed loader would have read is unknown, so it gets another try in every build.
    loaded.cacheable = false;
  }
  return loaded;
}
