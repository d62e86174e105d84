import { deprecatedSyntax } from "../../../diagnostics/scripts";
import type { CallExpression } from "../../../syntax/ast";
import { something, stringOf } from "../../../syntax/value";
import type { Block } from "../../dependency";
import { RUNTIME } from "../../runtime-names";
import type { Analysis, Setting } from "../analysis";
import { loading, runtime } from "../holes";
import { callbackOf, closeWithCatch, walkCallbackWithRequire } from "./callbacks";

/** `require.ensure(requests, callback, onError?, chunkName?)` */
function walkEnsure(analysis: Analysis, node: CallExpression): boolean {
  const [list, callback, ...rest] = node.arguments;
  if (!callback || rest.length > 2) return false;
  const name = rest.length ? stringOf(analysis.evaluate(rest.at(-1)!)) : undefined;
  const onError = rest.length === 2 || name === undefined ? rest[0] : undefined;
  const value = analysis.evaluate(list);
  const items = value.kind === "array" ? value.items : [{ node: list, value }];
  if (items.some((item) => stringOf(item.value) === undefined) || (rest.length === 2 && name === undefined))
    return false;

  const block: Block = { parent: analysis.block, name };
  analysis.inBlock(block, () => {
    for (const item of items)
      analysis.addDependency("require.ensure", "commonjs", stringOf(item.value)!, item.node, { referenced: [] });
    if (callbackOf(callback)) walkCallbackWithRequire(analysis, callback);
  });
  if (!callbackOf(callback)) analysis.walk(callback);
  analysis.walk(onError);

  analysis.replace({ start: node.start, end: callback.start }, loading(block), ".then((");
  const bound = [").bind(null, ", runtime(RUNTIME.require), '))["catch"]('];
  closeWithCatch(analysis, { start: callback.end, end: node.end }, bound, onError);
  return true;
}

function walkInclude(analysis: Analysis, node: CallExpression): boolean {
  const request = node.arguments.length === 1 ? stringOf(analysis.evaluate(node.arguments[0])) : undefined;
  if (request === undefined) return false;
  if (analysis.options.requireInclude === undefined)
    analysis.report("warnings", deprecatedSyntax("require.include()", "optimization.splitChunks"), node);
  analysis.addDependency("require.include", "commonjs", request, node.arguments[0], { referenced: [] });
  analysis.replace(node, "undefined");
  return true;
}

export function requireEnsure({ names, flavour, options }: Setting): void {
  if (flavour === "strict-esm") return;
  const known = {
    type: "function",
    value: (_: Analysis, members: string[]) => (members.length ? undefined : something("function")),
  };
  if (options.requireEnsure !== false) names.define("require.ensure", { ...known, call: walkEnsure });
  if (options.requireInclude !== false) names.define("require.include", { ...known, call: walkInclude });
}
