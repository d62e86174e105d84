import { mergeOptions } from "../resolve/options";
import { defaultOptimization } from "./default-optimization";
import { defaultOutput } from "./default-output";
import { defaultResolve, LOADER_RESOLVE } from "./default-resolve";
import { defaultRules } from "./default-rules";
import { describeTarget } from "./target";
import type { Config, Falsy, Options, RawRule } from "./types";

/** Native CSS steps back when the user's rules have loaders for stylesheets. */
function loadsCss(rules: (RawRule | Falsy)[] = []): boolean {
  return rules.some(
    (rule) =>
      rule &&
      ((rule.test instanceof RegExp && rule.test.test("/a.css") && (rule.use ?? rule.loader ?? rule.oneOf)) ||
        loadsCss(rule.oneOf) ||
        loadsCss(rule.rules)),
  );
}

/** Parser and generator options that every module of a type shares are defaulted by that type. */
export function applyDefaults(raw: Options, entry: Config["entry"], root: string, packageName: string): Config {
  const given = raw as Partial<Config>;
  const { mode = "production", context = root, target = "web" } = given;
  const { platform, environment } = describeTarget(target);
  const output = defaultOutput(raw, root, packageName, platform, environment);
  const module = (given.module ?? {}) as Partial<Config["module"]>;
  const nativeCss = Boolean(given.experiments?.css ?? !loadsCss(module.rules));
  const fileNames = platform.node ? (output.module ? "node-module" : "eval-only") : "mock";

  return {
    ...raw,
    mode,
    context,
    entry,
    target,
    platform,
    devtool: given.devtool ?? (mode === "development" && "eval"),
    output,
    module: {
      ...mergeOptions<Pick<Config["module"], "defaultRules">>({ defaultRules: defaultRules({ nativeCss }) }, module),
      rules: [...(module.rules ?? [])],
      parser: { ...module.parser },
      generator: { ...module.generator },
    },
    resolve: { ...given.resolve },
    resolveDefaults: defaultResolve(context, mode, platform),
    resolveLoader: { ...given.resolveLoader },
    resolveLoaderDefaults: LOADER_RESOLVE,
    optimization: defaultOptimization(given.optimization ?? {}, mode),
    externalsType: given.externalsType ?? output.library?.type ?? (output.module ? "module-import" : "var"),
    externalsPresets: {
      web: platform.web,
      node: platform.node,
      nwjs: platform.nwjs,
      electron: platform.electron,
      ...given.externalsPresets,
    },
    experiments: { ...given.experiments, css: nativeCss },
    node: given.node !== false && {
      global: !platform.node,
      __filename: fileNames,
      __dirname: fileNames,
      ...given.node,
    },
    loader: {
      target: platform.webworker ? "webworker" : platform.web ? "web" : "node",
      environment: output.environment,
      ...given.loader,
    },
    performance: given.performance ?? (mode === "production" && platform.browser !== false && {}),
    plugins: (given.plugins ?? []).filter(Boolean),
    definitions: {},
    provided: {},
    hot: false,
  };
}
