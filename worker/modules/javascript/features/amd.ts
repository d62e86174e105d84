import type { CallExpression } from "../../../syntax/ast";
import { literal } from "../../../syntax/literals";
import { constant, something, stringOf } from "../../../syntax/value";
import { RUNTIME } from "../../runtime-names";
import type { Analysis, LocalModule, Meaning, Setting } from "../analysis";
import { runtime } from "../holes";
import type { Hole } from "../summary";
import defineSource from "./amd-define.runtime.js?raw";
import { walkRequests } from "./amd-require";
import { walkCallback } from "./callbacks";

const declareDefine: Hole = ({ context }) => (context.use(RUNTIME.require), defineSource);

/** A named module is the file's own exports, unless the file goes on to require it. */
const opening =
  (name: string, local: LocalModule): Hole =>
  () =>
    local.required ? `(${local.variable} = __webpack_define__(${literal(name)}, ` : "(__webpack_define__(false, ";

/** `define(name?, requests?, factory)` */
function walkDefine(analysis: Analysis, node: CallExpression): boolean {
  const args = [...node.arguments];
  const factory = args.pop();
  const name = args.length ? stringOf(analysis.evaluate(args[0])) : undefined;
  const [list, extra] = name === undefined ? args : args.slice(1);
  if (!factory || extra) return false;
  const parameters = list ? walkRequests(analysis, list, name) : [analysis.freeNames.members.get("require")];
  if (!parameters) return false;
  walkCallback(analysis, factory, parameters);

  analysis.loseTrackOfExports();
  analysis.ownModule("AMD");
  analysis.ownExports();
  analysis.prelude.set("define", [declareDefine]);
  let head: Hole | string = "(__webpack_define__(false, ";
  if (name !== undefined) {
    const local = { variable: `__webpack_local_${analysis.prelude.size}__`, required: false };
    analysis.localModules.set(name, local);
    analysis.prelude.set(local.variable, [`var ${local.variable};\n`]);
    head = opening(name, local);
  }
  analysis.replace({ start: node.start, end: (list ?? factory).start }, head, list ? "" : "null, ");
  if (list) analysis.replace({ start: list.end, end: factory.start }, ", ");
  analysis.replace({ start: factory.end, end: node.end }, "))");
  return true;
}

export function amd({ names, flavour, options, config }: Setting): void {
  if (flavour === "strict-esm" || options.amd === false || config.amd === false) return;
  const amdOptions: Meaning = {
    type: "object",
    value: (_, members) => (members.length ? undefined : something("object")),
    read: (analysis, { node }) => analysis.replace(node, runtime(RUNTIME.amdOptions)),
  };
  names.define("require.amd", amdOptions);
  names.define("__webpack_amd_options__", amdOptions);
  if (flavour === "esm") return;
  names.define("define.amd", amdOptions);
  names.define("define", {
    type: () => constant("function"),
    value: (_, members) => (members.length ? undefined : something("function")),
    call: walkDefine,
    alias: (analysis, node) => analysis.replace(node, runtime(RUNTIME.amdDefine)),
    read: (analysis, { node }) => analysis.replace(node, runtime(RUNTIME.amdDefine)),
  });
}
