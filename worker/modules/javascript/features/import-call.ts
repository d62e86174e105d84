import type { CallExpression, ImportExpression, MemberExpression } from "../../../syntax/ast";
import { stringOf } from "../../../syntax/value";
import type { Block } from "../../dependency";
import { isStrictEsm, namespaceGetter, throwMissing } from "../../interop";
import type { Analysis } from "../analysis";
import { loading, requestAt } from "../holes";
import type { Hole } from "../summary";

const namespaceOf =
  (dependency: number): Hole =>
  ({ module, context }) => {
    const target = module.targets[dependency];
    return target
      ? namespaceGetter(target, isStrictEsm(module), context)
      : `function () { ${throwMissing(requestAt(module, dependency))}; }`;
  };

export function walkImportCall(analysis: Analysis, node: ImportExpression, referenced: string[][] | undefined): void {
  const request = stringOf(analysis.evaluate(node.source));
  if (request === undefined) return analysis.walk(node.source);
  const name = /webpackChunkName:\s*["'](.*?)["']/.exec(analysis.source.slice(node.start, node.end))?.[1];
  const block: Block = { parent: analysis.block, request, name };
  const dependency = analysis.addDependency("import()", "esm", request, node.source, { block, referenced });
  analysis.replace(node, loading(block), ".then(", namespaceOf(dependency), ")");
}

export function walkCallOnImport(
  analysis: Analysis,
  call: CallExpression,
  callee: MemberExpression,
  node: ImportExpression,
): void {
  walkImportCall(analysis, node, undefined);
  if (callee.computed) analysis.walk(callee.property);
  analysis.walkAll(call.arguments);
}
