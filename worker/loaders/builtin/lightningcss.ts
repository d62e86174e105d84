import { enginesOf, type Targets } from "./targets";
import { type BuiltinLoader, transpile } from "./transpile";

/** Rspack's CSS loader: lowers and prefixes CSS for the targets. */
export const lightningCssLoader: BuiltinLoader = async (input) => {
  const { targets, minify, ...rest } = input.context.getOptions() as { targets?: Targets; minify?: boolean };
  for (const option of Object.keys(rest)) input.ignore(option, "esbuild stands in for Lightning CSS here");
  return transpile(input, { loader: "css", minify, target: targets && (await enginesOf(input.host, targets)) });
};
