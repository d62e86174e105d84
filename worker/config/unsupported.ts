import { valueAt } from "./path";
import type { Options } from "./types";

/** The options that are accepted but not acted on, each with what happens in its place. */
export const UNSUPPORTED: [paths: string, instead: string][] = [
  ["recordsPath recordsInputPath recordsOutputPath", "ids are worked out afresh in each build"],
  ["dotenv", "no .env file is read; use DefinePlugin or EnvironmentPlugin"],
  ["experiments.buildHttp", "nothing is fetched from the network"],
  ["experiments.lazyCompilation lazyCompilation", "every module is built at once"],
  ["experiments.deferImport experiments.sourceImport", "`import defer` and `import source` are not parsed"],
  [
    "experiments.html output.html output.htmlFilename output.htmlChunkFilename",
    "use html-loader or html-webpack-plugin",
  ],
  ["experiments.typescript module.parser.javascript.typescript", "TypeScript needs a loader"],
  ["output.copy", "use copy-webpack-plugin"],
  [
    "output.resourceHints module.parser.javascript.urlHints module.parser.css.urlHints module.parser.css.fontPreload",
    "no such hints are emitted",
  ],
  ["module.parser.javascript.parse", "its own parser is used"],
  ["module.parser.javascript.dynamicImportCssPreload", "stylesheets load with their chunk"],
  ["optimization.minimizeOptions", "esbuild minifies with its own settings"],
  [
    "devServer.proxy",
    "a page cannot pass requests on to another server; put the answers among devServer.static's files, or switch on the preview's network and fetch the full URL",
  ],
  [
    "devServer.setupMiddlewares devServer.before devServer.after devServer.setup devServer.onListening devServer.headers devServer.historyApiFallback.rewrites",
    "the preview has no server, and only serves the output and the static files",
  ],
  ["resolve.fileSystem resolve.resolver resolve.pnp", "requests are looked up in the project's files"],
];

/** Those of them that a config switches on. */
export const unsupportedIn = (raw: Options): { path: string; instead: string }[] =>
  UNSUPPORTED.flatMap(([paths, instead]) =>
    paths
      .split(" ")
      .filter((path) => valueAt(raw, path.split(".")))
      .map((path) => ({ path, instead })),
  );
