import {
  absolutePath,
  any,
  anyObject,
  atLeast,
  boolean,
  each,
  either,
  fileName,
  fn,
  inRspack,
  listOf,
  name,
  number,
  object,
  oneOrMore,
  relativeName,
  string,
} from "./shapes";

export const LIBRARY_TYPES = [
  "var module assign this window self global commonjs commonjs2 commonjs-module commonjs-static",
  "amd amd-require umd umd2 jsonp system",
].flatMap((line) => line.split(" "));

const libraryType = either(...LIBRARY_TYPES, "assign-properties", string);
const libraryName = either(
  oneOrMore(name, true),
  object("libraryName", { root: oneOrMore(name), amd: name, commonjs: name }),
);
const comment = either(string, object("comment", each("root amd commonjs commonjs2", string)));

export const library = object(
  "library",
  {
    type: libraryType,
    name: libraryName,
    export: oneOrMore(name),
    umdNamedDefine: boolean,
    auxiliaryComment: comment,
    ...each("amdContainer umdAmdContainer", name),
    entryExports: either("last", "all"),
    preserveModules: inRspack(any),
  },
  { required: ["type"] },
);

export const chunkLoading = either("jsonp", "import", "import-scripts", "require", "async-node", false, string);
export const wasmLoading = either("fetch", "async-node", false, string);
export const publicPath = either("auto", string, fn);

const FEATURES = `arrowFunction asyncFunction bigIntLiteral const let deferImport destructuring document domAppendRemove
  domIterable dynamicImport dynamicImportInWorker forOf generator globalThis hasOwn importMetaDirnameAndFilename
  logicalAssignment methodShorthand module modulePreload nodeBuiltinModuleGetter nodePrefixForCoreModules objectAssign
  optionalChaining sourceImport spread symbol templateLiteral topLevelAwait uint8ArrayFromBase64`;

export const output = object("output", {
  path: absolutePath,
  publicPath,
  ...each("filename chunkFilename cssFilename cssChunkFilename assetModuleFilename workerChunkFilename", fileName),
  ...each("htmlFilename htmlChunkFilename", fileName),
  ...each("sourceMapFilename webassemblyModuleFilename hotUpdateChunkFilename hotUpdateMainFilename", relativeName),
  clean: either(boolean, object("clean", { dry: boolean, keep: any })),
  library: either(library, libraryName),
  libraryTarget: libraryType,
  libraryExport: oneOrMore(name),
  auxiliaryComment: comment,
  ...each(
    "module iife asyncChunks charset umdNamedDefine compareBeforeEmit ignoreBrowserWarnings wasmStreamingFallback",
    boolean,
  ),
  ...each("strictModuleErrorHandling strictModuleExceptionHandling strictModuleResolution", boolean),
  chunkFormat: either("array-push", "commonjs", "module", false, string),
  ...each("chunkLoading workerChunkLoading", chunkLoading),
  ...each("wasmLoading workerWasmLoading", wasmLoading),
  ...each("enabledLibraryTypes enabledChunkLoadingTypes enabledWasmLoadingTypes", listOf(string)),
  ...each("uniqueName globalObject amdContainer hashSalt", name),
  ...each("chunkLoadingGlobal hotUpdateGlobal devtoolNamespace workerPublicPath sourcePrefix", string),
  ...each("importFunctionName importMetaName hashDigest", string),
  ...each("devtoolModuleFilenameTemplate devtoolFallbackModuleFilenameTemplate", either(string, fn)),
  chunkLoadTimeout: number,
  crossOriginLoading: either(false, "anonymous", "use-credentials"),
  scriptType: either(false, "text/javascript", "module"),
  pathinfo: either(boolean, "verbose"),
  hashFunction: either(name, fn),
  hashDigestLength: atLeast(1),
  environment: object("environment", { ...each(FEATURES, boolean), computedProperty: inRspack(boolean) }),
  trustedTypes: either(
    true,
    name,
    object("trustedTypes", { policyName: name, onPolicyCreationFailure: either("continue", "stop") }),
  ),
  allowOutside: either(boolean, listOf(absolutePath)),
  copy: either(name, listOf(any)),
  html: either(boolean, anyObject),
  resourceHints: any,
  bundlerInfo: inRspack(any),
});
