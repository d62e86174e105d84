import type { Node } from "../../syntax/ast";
import type { Reference } from "../dependency";
import type { Analysis } from "./analysis";

const covers = (guard: Reference, dependency: number, ids: string[]): boolean =>
  guard.dependency === dependency && guard.ids.every((id, i) => id === ids[i]);

/** Makes a node a use of an imported binding. */
export function addReference(
  analysis: Analysis,
  node: Node,
  dependency: number,
  ids: string[],
  role: Reference["role"],
): void {
  const { owner, guards } = analysis;
  const reference: Reference = {
    kind: "reference",
    dependency,
    ids,
    start: node.start,
    role,
    picked: analysis.pickedFrom(node),
    owner,
    guarded: role === "presence" || guards.some((guard) => covers(guard, dependency, ids)),
  };
  analysis.references.push(reference);
  analysis.declarations?.get(owner ?? "")!.references.push(reference);
  analysis.replace(node, reference);
}

/** Walks code that depends on a condition, whose references are those from index `from` on. */
export function guarded(analysis: Analysis, from: number, walk: () => void): void {
  const { guards, references } = analysis;
  if (references.length > from)
    analysis.guards = [...guards, ...references.slice(from).filter(({ role }) => role === "presence")];
  walk();
  analysis.guards = guards;
}
