import type { Node } from "../../syntax/ast";
import type { Analysis, Binding } from "./analysis";

/** Whether an expression has the look of `require("a")` or `await import("a")`. */
export const mayGiveExports = (node: Node): boolean =>
  node.type === "AwaitExpression"
    ? node.argument.type === "ImportExpression"
    : node.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "require";

/** A variable that holds another module's exports. Its `picked` is complete once its scope has been walked. */
export function holder(analysis: Analysis): Binding & { picked: string[][] } {
  const picked: string[][] = [];
  analysis.holders.push(picked);
  return { kind: "local", picked };
}

/**
 * Finds the variables of a block that hold exports or a `require` of their own. That happens before the walk, because a
 * function may use a variable that is declared after it.
 */
export function declareHolders(analysis: Analysis, statements: readonly Node[]): void {
  for (const statement of statements) {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (node?.type !== "VariableDeclaration") continue;
    for (const { id, init } of node.declarations) {
      if (id.type !== "Identifier" || !init) continue;
      const result = init.type === "CallExpression" ? analysis.setting.resultOf?.(analysis, init) : undefined;
      const binding = analysis.scope.get(id.name);
      if (result) analysis.scope.declare(id.name, result);
      // A `var` reaches beyond its block.
      else if (node.kind !== "var" && mayGiveExports(init) && (binding?.kind === "local" || binding?.kind === "top"))
        analysis.scope.declare(id.name, { ...binding, picked: holder(analysis).picked });
    }
  }
}
