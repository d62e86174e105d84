import type { ResolveOptions } from "../resolve/options";
import type { Config } from "./types";

export const defaultLoaderResolve = (): ResolveOptions => ({
  conditionNames: ["loader", "require", "node"],
  mainFields: ["loader", "main"],
  mainFiles: ["index"],
  extensions: [".js"],
  modules: ["node_modules"],
});

/** The conditions of `exports` that a platform adds, by the fact that turns each on. */
const PLATFORM_CONDITIONS = {
  deno: "deno",
  bun: "bun",
  webworker: "worker",
  node: "node",
  web: "browser",
  electron: "electron",
  nwjs: "nwjs",
};

const when = (condition: unknown, item: string) => (condition ? [item] : []);

export function defaultResolve({ context, mode, platform, experiments }: Config): ResolveOptions {
  const { css, html, typescript } = experiments;
  const common = ["webpack", mode === "development" ? "development" : "production"];
  const browser = when(platform.web && (!platform.node || platform.electronRenderer), "browser");
  const extensions = [...when(typescript, ".ts"), ".js", ".json", ".wasm"];
  const script = (condition: string): ResolveOptions => ({
    conditionNames: [...when(typescript, "typescript"), condition, "module-sync", "module", "..."],
    extensions,
    aliasFields: browser,
    mainFields: [...browser, "module", "..."],
  });
  const esm = { ...script("import"), extensions: [...extensions, ...when(html, ".html"), ...when(css, ".css")] };
  const style: ResolveOptions = {
    conditionNames: [...common, "style"],
    mainFiles: [],
    extensions: [".css"],
    mainFields: ["style", "..."],
    preferRelative: true,
  };
  return {
    modules: ["node_modules"],
    conditionNames: [
      ...common,
      ...Object.entries(PLATFORM_CONDITIONS).flatMap(([fact, condition]) => when(platform[fact], condition)),
    ],
    mainFiles: ["index"],
    mainFields: ["main"],
    extensions: [],
    aliasFields: [],
    exportsFields: ["exports"],
    importsFields: ["imports"],
    roots: [context],
    ...(Boolean(typescript) && {
      tsconfig: true,
      extensionAlias: { ".js": [".js", ".ts"], ".cjs": [".cjs", ".cts"], ".mjs": [".mjs", ".mts"] },
    }),
    byDependency: {
      esm,
      wasm: esm,
      loaderImport: esm,
      worker: { ...esm, conditionNames: ["worker", ...esm.conditionNames!], preferRelative: true },
      url: { preferRelative: true },
      "css-import": style,
      "css-import-local-module": style,
      "css-import-global-module": style,
      default: script("require"),
    },
  };
}
