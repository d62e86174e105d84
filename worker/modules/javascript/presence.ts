import type { BinaryExpression } from "../../syntax/ast";
import { stringOf } from "../../syntax/value";
import type { Analysis } from "./analysis";
import { decided } from "./branches";
import { chainOf, endOf } from "./chains";
import { addReference } from "./references";

/** `"name" in namespace` asks about one export, and uses none. @returns whether the node is such a test */
export function walkPresenceTest(analysis: Analysis, node: BinaryExpression): boolean {
  const holder = decided(analysis, node.right);
  const chain = chainOf(holder, true);
  const binding = chain.node.type === "Identifier" ? analysis.bindingOf(chain.node.name) : undefined;
  if (binding?.kind !== "import" || endOf(chain) !== holder) return false;
  const left = analysis.evaluate(node.left);
  const key = left.impure ? undefined : stringOf(left);
  if (key === undefined) return false;
  addReference(analysis, node, binding.dependency, [...binding.ids, ...chain.members, key], "presence");
  return true;
}
