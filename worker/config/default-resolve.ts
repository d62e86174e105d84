import type { ResolveOptions } from "../resolve/options";
import type { Mode, TargetFacts } from "./types";

export const LOADER_RESOLVE: ResolveOptions = {
  conditionNames: ["loader", "require", "node"],
  mainFields: ["loader", "main"],
  extensions: [".js"],
  modules: ["node_modules"],
};

export function defaultResolve(context: string, mode: Mode, platform: TargetFacts): ResolveOptions {
  const stage = mode === "development" ? "development" : "production";
  const conditions = {
    webpack: true,
    [stage]: true,
    worker: platform.webworker,
    node: platform.node,
    browser: platform.web,
    electron: platform.electron,
    nwjs: platform.nwjs,
  };
  const browserField = platform.web && (!platform.node || (platform.electron && platform.document)) ? ["browser"] : [];
  const script = (...conditionNames: string[]): ResolveOptions => ({
    conditionNames: [...conditionNames, "module-sync", "module", "..."],
    extensions: [".js", ".json", ".wasm"],
    aliasFields: browserField,
    mainFields: [...browserField, "module", "..."],
  });
  const esm = script("import");
  return {
    modules: ["node_modules"],
    conditionNames: Object.keys(conditions).filter((name) => conditions[name as keyof typeof conditions]),
    mainFiles: ["index"],
    mainFields: ["main"],
    extensions: [],
    aliasFields: [],
    roots: [context],
    byDependency: {
      esm,
      wasm: esm,
      loaderImport: esm,
      worker: { ...script("worker", "import"), preferRelative: true },
      url: { preferRelative: true },
      "css-import": {
        conditionNames: ["webpack", stage, "style"],
        mainFiles: [],
        extensions: [".css"],
        mainFields: ["style", "..."],
        preferRelative: true,
      },
      default: script("require"),
    },
  };
}
