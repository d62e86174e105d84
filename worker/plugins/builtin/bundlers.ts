import type { Options } from "../../config/types";
import { lackingExport } from "../api/lacking";
import { webpackExports } from "./index";

/** Both packages are a function that starts a compiler, which is Packlens's own job here. */
function packageOf(name: string, members: Options): Options {
  const start = () => {
    throw new Error(`${name}() cannot be called here: export the config, and Packlens builds it.`);
  };
  const exported = Object.assign(start, members) as unknown as Options;
  return Object.assign(exported, { webpack: exported, ...(name === "rspack" && { rspack: exported }) });
}

/** Files such as "webpack/lib/optimize/LimitChunkCountPlugin" export what the package has under the same name. */
function fileOf(bundler: Options, request: string): unknown {
  const [file, folder] = request.replace(/\.js$/, "").split("/").reverse();
  if (file === "package.json") return { name: "webpack", version: bundler.version };
  if (file === "index" || file === "webpack" || file === "lib") return bundler;
  return (bundler[folder] as Options | undefined)?.[file] ?? bundler[file] ?? lackingExport(request);
}

export function bundlerPackages(): (request: string) => unknown {
  const webpack = packageOf("webpack", webpackExports());
  const rspack = packageOf("rspack", webpackExports());
  return (request) => {
    const [, name, rest] = /^(webpack|@rspack\/\w+)(.*)/.exec(request)!;
    const bundler = name === "webpack" ? webpack : rspack;
    return rest ? fileOf(bundler, request) : bundler;
  };
}
