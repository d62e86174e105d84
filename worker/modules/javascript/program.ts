import type { Identifier, Node, Program } from "../../syntax/ast";
import { forEachHoisted, forEachLexical } from "../../syntax/scope";
import { isModuleDeclaration, readModuleDeclarations, rewriteDefaultExport } from "./esm";
import { hasUseStrict, type Walker } from "./walker";

function walkTopLevel(walker: Walker, node: Node): void {
  walker.statement = node;
  if (node.type === "ExportDefaultDeclaration")
    rewriteDefaultExport(walker, node, () => walker.walk(node.declaration as Node));
  else if (node.type === "ExportNamedDeclaration" && node.declaration) {
    walker.replace({ start: node.start, end: node.declaration.start }, "");
    walker.walk(node.declaration);
  } else if (isModuleDeclaration(node)) walker.replace(node, "");
  else walker.walk(node);
}

export function walkProgram(walker: Walker, program: Program): void {
  const isEsm = walker.flavour !== "script";
  walker.strict = isEsm || hasUseStrict(program.body);
  const declare = (identifier: Identifier) => walker.declare(identifier);
  forEachHoisted(program, !walker.strict, declare);
  for (const statement of program.body) forEachLexical(statement, declare);
  if (isEsm) readModuleDeclarations(walker, program);
  walker.walkStatements(program.body, (statement) => walkTopLevel(walker, statement));
}
