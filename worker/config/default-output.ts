import { mergeOptions } from "../resolve/options";
import type { Library, NameTemplate, Options, Output, TargetFacts } from "./types";

function libraryOf(
  { library, libraryTarget, libraryExport, umdNamedDefine, auxiliaryComment, amdContainer }: Options,
  module: boolean,
): Library | undefined {
  if (library === undefined && libraryTarget === undefined) return undefined;
  const given = (
    typeof library === "object" && library && "type" in library ? library : { name: library }
  ) as Partial<Library>;
  const older = {
    type: libraryTarget,
    export: libraryExport,
    umdNamedDefine,
    auxiliaryComment,
    amdContainer,
  } as Partial<Library>;
  return mergeOptions<Library>({ type: module ? "module" : "var", ...given }, older);
}

/** Chunks need names that differ, so a fixed file name gets the id in front of its last part. */
function chunkNameLike(filename: NameTemplate, extension: string): string {
  if (typeof filename !== "string") return `[id].${extension}`;
  return /\[(?:name|id|chunkhash|contenthash)[\]:]/.test(filename)
    ? filename
    : filename.replace(/(^|\/)([^/]*(?:\?|$))/, "$1[id].$2");
}

function cssNameLike(filename: NameTemplate): string {
  return typeof filename === "string" ? filename.replace(/\.[mc]?js(\?|$)/, ".css$1") : "[id].css";
}

export function defaultOutput(
  raw: Options,
  root: string,
  packageName: string,
  platform: TargetFacts,
  environment: Output["environment"],
): Output {
  const given = (raw.output ?? {}) as Partial<Output>;
  const module = given.module ?? Boolean((raw.experiments as Options | undefined)?.outputModule);
  const extension = module ? "mjs" : "js";
  const library = libraryOf(given, module);
  const libraryName =
    typeof library?.name === "object" && !Array.isArray(library.name) ? library.name.root : library?.name;
  const uniqueName = given.uniqueName ?? ([libraryName ?? []].flat().join(".") || packageName);
  const suffix = uniqueName.replace(/^([^a-z$_])/i, "_$1").replace(/[^a-z0-9$]+/gi, "_");
  const filename = given.filename ?? `[name].${extension}`;
  const chunkFilename = given.chunkFilename ?? chunkNameLike(filename, extension);

  const inPage = platform.document || platform.webworker;
  const chunkFormat = given.chunkFormat ?? (module ? "module" : inPage || !platform.node ? "array-push" : "commonjs");
  const loadingFor = (worker: boolean) => {
    if (chunkFormat === "module") return "import";
    if (chunkFormat === "commonjs") return platform.require ? "require" : "async-node";
    return chunkFormat === "array-push" && (worker || platform.webworker ? "import-scripts" : "jsonp");
  };
  const wasmLoading = given.wasmLoading ?? (platform.node && !platform.web ? "async-node" : "fetch");

  return mergeOptions<Output>(
    {
      path: `${root}/dist`,
      filename,
      chunkFilename,
      cssFilename: cssNameLike(filename),
      cssChunkFilename: cssNameLike(chunkFilename),
      assetModuleFilename: "[hash][ext][query][fragment]",
      webassemblyModuleFilename: "[hash].module.wasm",
      workerChunkFilename: chunkFilename,
      sourceMapFilename: "[file].map[query]",
      hotUpdateChunkFilename: `[id].[fullhash].hot-update.${extension}`,
      hotUpdateMainFilename: "[runtime].[fullhash].hot-update.json",
      hotUpdateGlobal: `webpackHotUpdate${suffix}`,
      publicPath: inPage || module ? "auto" : "",
      workerPublicPath: "",
      uniqueName,
      devtoolNamespace: uniqueName,
      globalObject: platform.node ? "global" : "self",
      module,
      iife: !module,
      asyncChunks: true,
      chunkFormat,
      chunkLoading: loadingFor(false),
      workerChunkLoading: loadingFor(true),
      wasmLoading,
      workerWasmLoading: wasmLoading,
      chunkLoadingGlobal: `webpackChunk${suffix}`,
      chunkLoadTimeout: 120_000,
      crossOriginLoading: false,
      scriptType: module && "module",
      importFunctionName: "import",
      importMetaName: "import.meta",
      hashFunction: "md4",
      hashDigest: "hex",
      hashDigestLength: 20,
      environment: module ? { dynamicImport: true, module: true, ...environment } : environment,
    },
    { ...given, library },
  );
}
