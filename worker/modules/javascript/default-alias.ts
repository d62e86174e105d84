import { forEachBound, forEachChild, type Node, type Program } from "../../syntax/ast";

function declares(statement: Node, name: string): boolean {
  const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  if (node?.type === "FunctionDeclaration" || node?.type === "ClassDeclaration") return node.id?.name === name;
  return (
    node?.type === "VariableDeclaration" &&
    node.declarations.some(({ id }) => id.type === "Identifier" && id.name === name)
  );
}

/** Whether anything after its declaration could give a top-level name another value. It pays no heed to inner scopes. */
function mayChange(program: Program, name: string, from: number): boolean {
  let found = false;
  const pending: Node[] = [program];
  for (let node; !found && (node = pending.pop());) {
    let target: Node | undefined;
    if (node.type === "AssignmentExpression" || node.type === "ForInStatement" || node.type === "ForOfStatement")
      target = node.left;
    else if (node.type === "UpdateExpression") target = node.argument;
    else if (node.type === "VariableDeclarator" && node.start > from) target = node.id;
    else if (node.type === "Identifier") found = node.name === "eval";
    if (target) forEachBound(target, (identifier) => (found ||= identifier.name === name));
    forEachChild(node, (child) => pending.push(child));
  }
  return found;
}

/**
 * Reads `export default name` as `export { name as default }` where the two are the same: the name is declared above and
 * keeps its value. That saves a variable, which the minifier would not remove.
 */
export function exportDefaultByName(program: Program): void {
  const index = program.body.findIndex(({ type }) => type === "ExportDefaultDeclaration");
  const node = program.body[index];
  if (node?.type !== "ExportDefaultDeclaration" || node.declaration.type !== "Identifier") return;
  const { start, end, declaration: local } = node;
  if (!program.body.slice(0, index).some((each) => declares(each, local.name)) || mayChange(program, local.name, start))
    return;
  const specifier = { type: "ExportSpecifier", start, end, local, exported: { ...local, name: "default" } } as const;
  program.body[index] = { type: "ExportNamedDeclaration", start, end, specifiers: [specifier], attributes: [] };
}
