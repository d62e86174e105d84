import type { Config } from "../../../config/types";
import { mockedGlobal } from "../../../diagnostics/scripts";
import { parentOf, relativePath } from "../../../files/paths";
import { literal } from "../../../syntax/literals";
import { constant } from "../../../syntax/value";
import { RUNTIME } from "../../runtime-names";
import type { Analysis, Setting } from "../analysis";
import { runtime } from "../holes";
import type { Hole, Part } from "../summary";

type PathName = "__filename" | "__dirname";
type NodeOptions = Exclude<Config["node"], false>;

const MOCKS = { __filename: "/index.js", __dirname: "/" };

const nodeOptionsOf = ({ config, options }: Pick<Setting, "config" | "options">): NodeOptions =>
  options.node === false ? {} : { ...(config.node as NodeOptions), ...(options.node as NodeOptions | undefined) };

function realPathOf({ recipe }: Analysis, name: PathName): string {
  const { path = recipe.folder, query = "", fragment = "" } = recipe.job?.resource ?? {};
  return name === "__dirname" ? parentOf(path) : path + query + fragment;
}

/** The text that takes a variable's place, if one does. */
function fixedPathOf(analysis: Analysis, name: PathName): string | undefined {
  const option = nodeOptionsOf(analysis)[name];
  if (option === "mock" || option === "warn-mock") return MOCKS[name];
  return option === true ? relativePath(analysis.config.context, realPathOf(analysis, name)) : undefined;
}

/** The output file's own path, in an ES module under Node. */
const outputPath =
  (name: PathName): Hole =>
  ({ context }) => {
    context.hoist('import { fileURLToPath as __webpack_file_path__ } from "node:url";');
    const file = "__webpack_file_path__(import.meta.url)";
    return name === "__filename" ? file : String.raw`${file}.replace(/[\\/][^\\/]*$/, "")`;
  };

/** The code for `__filename` or `__dirname`, or for their namesakes on `import.meta`; none to leave it as it is. */
export function nodePathOf(analysis: Analysis, name: PathName, isMeta: boolean): Part[] | undefined {
  const fixed = fixedPathOf(analysis, name);
  if (fixed !== undefined) return [literal(fixed)];
  const option = nodeOptionsOf(analysis)[name];
  const { module } = analysis.config.output;
  if (option === "node-module" || (option === "eval-only" && module)) return [outputPath(name)];
  return isMeta && !module ? [name] : undefined;
}

export function nodeGlobals(setting: Setting): void {
  const { names, flavour } = setting;
  const node = nodeOptionsOf(setting);
  if (node.global) {
    names.define("global", {
      type: "object",
      alias: (analysis, value) => analysis.walk(value),
      read(analysis, chain) {
        if (node.global === "warn")
          analysis.report("warnings", mockedGlobal("global", "the global object"), chain.node);
        analysis.replace(chain.node, runtime(RUNTIME.global));
      },
    });
  }
  for (const name of flavour === "strict-esm" ? [] : (["__filename", "__dirname"] as const)) {
    if (!node[name]) continue;
    names.define(name, {
      // In a request it is the real path, whatever it is at run time.
      value: (analysis, members) => (members.length ? undefined : constant(realPathOf(analysis, name))),
      read(analysis, chain) {
        if (node[name] === "warn-mock")
          analysis.report("warnings", mockedGlobal(name, literal(MOCKS[name])), chain.node);
        const code = nodePathOf(analysis, name, false);
        if (code) analysis.replace(chain.node, ...code);
      },
    });
  }
}
