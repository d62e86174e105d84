/** A key that webpack 5 no longer has. */
export interface OldKey {
  /** What to do now. */
  hint: string;
  /** Set if giving the key this name is all that it takes. */
  renamed?: string;
}

const renamed = (key: string): OldKey => ({ hint: `It is now called ${key}.`, renamed: key });
const now = (hint: string): OldKey => ({ hint });
const gone = now("It has been removed, and nothing takes its place.");

const polyfill = (name: string, provided: string) =>
  now(`webpack 5 has no polyfills; use new webpack.ProvidePlugin({ ${name}: ${provided} }) and install that package.`);

/** By the name of the object that each stood in. */
const OLD_KEYS: Record<string, Record<string, OldKey> | undefined> = {
  config: {
    debug: gone,
    postcss: now("Options of loaders go in their rule: use: [{ loader, options }]."),
    rule: now("Rules go under module.rules."),
    loaders: now("Rules go under module.rules."),
  },
  module: {
    loaders: renamed("rules"),
    preLoaders: now('Move them into module.rules, each with enforce: "pre".'),
    postLoaders: now('Move them into module.rules, each with enforce: "post".'),
  },
  rule: { loaders: renamed("use"), query: renamed("options") },
  use: { query: renamed("options") },
  condition: {
    test: now("Inside a condition, write { and: [ … ] }."),
    include: now("Inside a condition, write { and: [ … ] }."),
    exclude: renamed("not"),
  },
  resolve: {
    root: now("Add those folders to resolve.modules."),
    modulesDirectories: renamed("modules"),
    packageMains: renamed("mainFields"),
    packageAlias: now("It is now aliasFields, which takes an array."),
    moduleTemplates: now('Write the names of loaders in full, with "-loader".'),
    moduleExtensions: now('Write the names of loaders in full, with "-loader".'),
    enforceModuleExtension: gone,
    concord: gone,
    tsConfig: renamed("tsconfig"),
  },
  output: {
    jsonpFunction: renamed("chunkLoadingGlobal"),
    chunkCallbackName: renamed("chunkLoadingGlobal"),
    hotUpdateFunction: renamed("hotUpdateGlobal"),
    jsonpScriptType: renamed("scriptType"),
    file: renamed("filename"),
    ecmaVersion: now('Use target: ["web", "es5"], or output.environment.'),
    futureEmitAssets: gone,
    devtoolLineToLine: gone,
  },
  optimization: {
    namedModules: now('Write moduleIds: "named".'),
    namedChunks: now('Write chunkIds: "named".'),
    hashedModuleIds: now('Write moduleIds: "deterministic".'),
    occurrenceOrder: now('Write moduleIds: "size" and chunkIds: "total-size".'),
  },
  splitChunks: { automaticNamePrefix: renamed("idHint") },
  node: {
    process: polyfill("process", '"process/browser"'),
    Buffer: polyfill("Buffer", '["buffer", "Buffer"]'),
  },
};

export function oldKeyOf(within: string, key: string): OldKey | undefined {
  const known = OLD_KEYS[within];
  if (known && Object.hasOwn(known, key)) return known[key];
  return within === "node" && !key.startsWith("_")
    ? now(`For an empty module, write resolve.fallback: { ${key}: false }.`)
    : undefined;
}
