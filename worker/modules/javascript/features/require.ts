import type { NewExpression, SimpleCallExpression } from "../../../syntax/ast";
import { stringOf } from "../../../syntax/value";
import type { Analysis, Setting } from "../analysis";
import { exportsOf } from "../holes";

function walkRequire(analysis: Analysis, node: SimpleCallExpression | NewExpression): boolean {
  const request = node.arguments.length === 1 ? stringOf(analysis.evaluate(node.arguments[0])) : undefined;
  if (request === undefined) return false;
  analysis.replace(node, exportsOf(analysis.addDependency("require", "commonjs", request, node.arguments[0])));
  return true;
}

export function requireCalls({ names, flavour }: Setting): void {
  if (flavour !== "strict-esm") names.define("require", { type: "function", call: walkRequire });
}
