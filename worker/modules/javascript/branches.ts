import type { ConditionalExpression, IfStatement, LogicalExpression, Node } from "../../syntax/ast";
import { takesRight } from "../../syntax/evaluate";
import { forEachHoisted } from "../../syntax/scope";
import { truthOf } from "../../syntax/value";
import type { Analysis } from "./analysis";
import { symbol } from "./holes";
import { guarded } from "./references";
import type { Part } from "./summary";

/** A dead statement goes, but the variables that it hoists must stay. */
function dropStatement(analysis: Analysis, statement: Node): void {
  const parts: Part[] = [];
  forEachHoisted(statement, !analysis.strict, ({ name }) => {
    analysis.declarations?.get(analysis.owner ?? "")!.uses.add(name);
    parts.push(" var ", analysis.bindingOf(name)?.kind === "top" ? symbol(name) : name, "; ");
  });
  analysis.replace(statement, "{", ...parts, "}");
}

/** Walks the branches that can run. Requests in the others are never followed. */
export function walkBranches(analysis: Analysis, node: IfStatement | ConditionalExpression): void {
  const { test, consequent, alternate } = node;
  const value = analysis.evaluate(test);
  const truth = truthOf(value);
  const referenceCount = analysis.references.length;
  if (truth === undefined || value.impure) analysis.walk(test);
  else analysis.replace(test, ` ${truth}`);
  const follow = (branch: Node | null | undefined, isDead: boolean) => {
    if (!branch || !isDead) analysis.walk(branch);
    else if (node.type === "IfStatement") dropStatement(analysis, branch);
    else analysis.replace(branch, "0");
  };
  guarded(analysis, referenceCount, () => follow(consequent, truth === false));
  follow(alternate, truth === true);
}

export function walkLogical(analysis: Analysis, { operator, left, right }: LogicalExpression): void {
  const value = analysis.evaluate(left);
  const referenceCount = analysis.references.length;
  const goesOn = takesRight(operator, value);
  const onlyTruthCounts = goesOn || (value.kind === "constant" && typeof value.value === "boolean");
  if (onlyTruthCounts && !value.impure && operator !== "??") analysis.replace(left, ` ${truthOf(value)}`);
  else analysis.walk(left);
  if (goesOn === false) analysis.replace(right, "0");
  else guarded(analysis, referenceCount, () => analysis.walk(right));
}

/** The operand that an expression comes to once its known conditions are taken. */
export function decided(analysis: Analysis, node: Node): Node {
  if (node.type !== "ConditionalExpression" && node.type !== "LogicalExpression") return node;
  const test = analysis.evaluate(node.type === "LogicalExpression" ? node.left : node.test);
  const choice = node.type === "LogicalExpression" ? takesRight(node.operator, test) : truthOf(test);
  if (choice === undefined || test.impure) return node;
  const [yes, no] = node.type === "LogicalExpression" ? [node.right, node.left] : [node.consequent, node.alternate];
  return decided(analysis, choice ? yes : no);
}
