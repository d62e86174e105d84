import type { Identifier, Node, Program } from "../../syntax/ast";
import { forEachHoisted, forEachLexical } from "../../syntax/scope";
import { findConstants } from "./constants";
import { newDeclaration, walkValueOf, walkVariables } from "./declarations";
import { exportDefaultByName } from "./default-alias";
import { defaultLocalOf, isModuleDeclaration, readExports, readImports, rewriteDefaultExport } from "./esm";
import { declareHolders } from "./holders";
import { pureFunctionsOf, Purity } from "./purity";
import { DEFAULT_EXPORT } from "./summary";
import { hasUseStrict, RUNTIME_VARIABLES, type Walker } from "./walker";

/** @returns the names that it declares, if the statement is needed only for them */
function walkStatement(walker: Walker, purity: Purity, node: Node): string[] | undefined {
  const declaring = (name: string, value: Node) =>
    walkValueOf(walker, purity, name, value, () => walker.walk(value)) ? [name] : undefined;
  switch (node.type) {
    case "ExportDefaultDeclaration": {
      let names: string[] | undefined;
      rewriteDefaultExport(walker, node, () => (names = declaring(defaultLocalOf(node), node.declaration as Node)));
      return names;
    }
    case "ExportNamedDeclaration":
      walker.replace({ start: node.start, end: node.declaration?.start ?? node.end }, "");
      return node.declaration ? walkStatement(walker, purity, node.declaration) : undefined;
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return declaring(node.id.name, node);
    case "VariableDeclaration":
      return walkVariables(walker, purity, node);
    default:
      if (isModuleDeclaration(node)) walker.replace(node, "");
      else walker.walk(node);
      return undefined;
  }
}

function declareTopLevel(walker: Walker, program: Program): void {
  const { innerGraph, usedExports, concatenateModules, minimize } = walker.config.optimization;
  const isEsm = walker.flavour !== "script";
  if (isEsm && usedExports && (innerGraph || minimize)) walker.declarations = new Map([["", newDeclaration()]]);
  if (isEsm && concatenateModules) walker.names = { top: new Set(), inner: new Set(), free: new Set() };
  const isTracked = walker.declarations !== undefined || walker.names !== undefined;
  const declare = (identifier: Identifier) => {
    const { name } = identifier;
    if (RUNTIME_VARIABLES.has(name)) walker.bailout ??= `it declares ${name}`;
    if (!isTracked || RUNTIME_VARIABLES.has(name)) return walker.declare(identifier);
    walker.names?.top.add(name);
    walker.scope.declare(name, { kind: "top", name });
  };
  forEachHoisted(program, !walker.strict, declare);
  for (const statement of program.body) forEachLexical(statement, declare);
  if (isTracked) walker.scope.declare(DEFAULT_EXPORT, { kind: "top", name: DEFAULT_EXPORT });
}

export function walkProgram(walker: Walker, program: Program): void {
  const isEsm = walker.flavour !== "script";
  walker.strict = isEsm || hasUseStrict(program.body);
  if (walker.config.optimization.minimize) exportDefaultByName(program);
  declareTopLevel(walker, program);
  if (isEsm) readImports(walker, program);
  declareHolders(walker, program.body);
  if (isEsm) readExports(walker, program);
  if (isEsm && walker.config.optimization.inlineExports) findConstants(walker, program);

  const pureFunctions = pureFunctionsOf(walker, program);
  for (const source of walker.exports.names?.values() ?? [])
    if ("local" in source && pureFunctions.has(source.local!)) source.pure = true;
  const purity = new Purity(walker, pureFunctions);
  walker.pure =
    walker.config.optimization.sideEffects === true && program.body.every(purity.isPure) && !purity.callees.length;

  walker.walkStatements(program.body, (statement) => {
    walker.statement = statement;
    // With `parser.harmony` off, import and export stay as they are.
    if (!isEsm)
      return walker.walk(
        isModuleDeclaration(statement) ? (statement as { declaration?: Node }).declaration : statement,
      );
    const names = walkStatement(walker, purity, statement);
    if (names) walker.prunable.push({ start: statement.start, end: statement.end, names, text: "", runs: false });
  });

  if (walker.evalOwners.size) for (const picked of walker.holders) picked.push([]);
  for (const owner of walker.evalOwners)
    for (const name of walker.declarations?.keys() ?? []) walker.declarations!.get(owner)!.uses.add(name);
}
