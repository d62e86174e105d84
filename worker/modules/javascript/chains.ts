import {
  type AssignmentExpression,
  type MemberExpression,
  type NewExpression,
  type Node,
  type SimpleCallExpression,
  staticKey,
} from "../../syntax/ast";
import { constant, type Value } from "../../syntax/value";
import type { Reference } from "../dependency";
import type { Analysis, Binding, FreeName } from "./analysis";
import { mayGiveExports } from "./holders";
import { symbol } from "./holes";
import type { Chain } from "./names";
import { addReference } from "./references";

/** What is done with a name or a member chain: it is read, called, tagged, constructed or changed. */
export type Access = undefined | SimpleCallExpression | NewExpression | AssignmentExpression | "tag" | "change";

function rootOf(node: Node): Node {
  let root = node;
  while (root.type === "MemberExpression") root = root.object;
  return root;
}

function bindingOfRoot(analysis: Analysis, root: Node): Binding | undefined {
  if (root.type === "Identifier") return analysis.bindingOf(root.name);
  if (root.type === "ThisExpression") return analysis.bindingOf("this");
  if (root.type === "CallExpression") return analysis.setting.resultOf?.(analysis, root);
  return root.type === "MetaProperty" && root.meta.name === "import" ? analysis.bindingOf("import.meta") : undefined;
}

/** The members of `node` from its root outwards, as far as their keys are written out. */
export function chainOf(node: Node, stopsAtOptional: boolean): Chain {
  const outwards: MemberExpression[] = [];
  let root = node;
  for (; root.type === "MemberExpression"; root = root.object) outwards.unshift(root);
  const chain: Chain = { node: root, members: [], nodes: [] };
  for (const member of outwards) {
    const key = staticKey(member.property, member.computed);
    if (key === undefined || (stopsAtOptional && member.optional)) break;
    chain.members.push(key);
    chain.nodes.push(member);
  }
  return chain;
}

export const endOf = (chain: Chain): Node => chain.nodes.at(-1) ?? chain.node;

/** Each name that a chain starts with, longest first, and the rest of the chain after it. */
function meaningsOf(root: FreeName, chain: Chain): [FreeName, Chain][] {
  const found: [FreeName, Chain][] = [[root, chain]];
  let name: FreeName | undefined = root;
  for (let i = 0; i < chain.members.length && (name = name.members.get(chain.members[i])); i++) {
    found.unshift([
      name,
      { node: chain.nodes[i], members: chain.members.slice(i + 1), nodes: chain.nodes.slice(i + 1) },
    ]);
  }
  return found;
}

function meaningsOfWhole(analysis: Analysis, node: Node): [FreeName, Chain][] {
  const binding = bindingOfRoot(analysis, rootOf(node));
  if (binding?.kind !== "free") return [];
  const chain = chainOf(node, false);
  return endOf(chain) === node ? meaningsOf(binding, chain) : [];
}

export function freeNameOf(analysis: Analysis, node: Node): FreeName | undefined {
  const [longest] = meaningsOfWhole(analysis, node);
  return longest && !longest[1].members.length ? longest[0] : undefined;
}

export function valueOfName(analysis: Analysis, node: Node): Value | undefined {
  const binding = node.type === "Identifier" ? analysis.scope.get(node.name) : undefined;
  if (binding && binding.kind !== "free")
    return binding.kind === "top" && binding.constant ? constant(binding.constant.value) : undefined;
  for (const [{ meaning }, { members }] of meaningsOfWhole(analysis, node)) {
    const value = meaning.value?.(analysis, members);
    if (value) return value;
  }
  return undefined;
}

export function typeOfName(analysis: Analysis, node: Node): Value | undefined {
  const type = freeNameOf(analysis, node.type === "ChainExpression" ? node.expression : node)?.meaning.type;
  return typeof type === "string" ? constant(type) : type?.(analysis);
}

const isCall = (access: Access): boolean =>
  access === "tag" || (typeof access === "object" && access.type === "CallExpression");

/** A method gets its object as `this`, and may use all of it. By default a namespace's own functions are trusted not to. */
const passesObject = (analysis: Analysis, depth: number): boolean =>
  depth > 1 || analysis.options.strictThisContextOnImports === true;

function visitImport(analysis: Analysis, binding: Binding & { kind: "import" }, node: Node, access: Access): void {
  const chain = chainOf(node, true);
  let role: Reference["role"];
  if (endOf(chain) === node && access) {
    if (isCall(access)) role = chain.members.length ? "method" : "call";
    else role = typeof access === "object" && access.type === "NewExpression" ? "new" : "target";
  } else if (typeof access === "object" && access.type === "NewExpression") role = "new";
  if (role === "method" && passesObject(analysis, binding.ids.length + chain.members.length)) {
    chain.members.pop();
    chain.nodes.pop();
    role = undefined;
  }
  const ids = chain.members.length ? [...binding.ids, ...chain.members] : binding.ids;
  addReference(analysis, endOf(chain), binding.dependency, ids, role);
}

/** The paths that a chain takes from its root, where that is another module's exports. */
function pathsTakenBy(analysis: Analysis, node: Node, access: Access): string[][] {
  const chain = chainOf(node, false);
  const { members } = chain;
  if (endOf(chain) !== node) return [members];
  if (isCall(access) && passesObject(analysis, members.length)) return [members.slice(0, -1)];
  return analysis.pickedFrom(node)?.map((path) => [...members, ...path]) ?? [members];
}

/** @returns whether a meaning took over the whole call, its arguments included */
function visitFree(analysis: Analysis, root: FreeName, node: Node, access: Access): boolean {
  const whole = chainOf(node, false);
  const direct = endOf(whole) === node ? access : undefined;
  const outer = typeof direct === "object" ? direct : undefined;
  for (const [{ meaning }, chain] of meaningsOf(root, whole)) {
    if (!chain.members.length) {
      if (outer?.type === "CallExpression" && meaning.call && meaning.call(analysis, outer) !== false) return true;
      if (outer?.type === "NewExpression" && meaning.construct && meaning.construct(analysis, outer) !== false)
        return true;
    }
    const assignment = outer?.type === "AssignmentExpression" ? outer : undefined;
    if (assignment || direct === "change") {
      if (meaning.assign && meaning.assign(analysis, chain, assignment) !== false) break;
      if (!chain.members.length) continue;
    }
    if (meaning.read && meaning.read(analysis, chain, isCall(direct)) !== false) break;
  }
  return false;
}

/**
 * Walks an identifier, `this`, `import.meta` or a member chain on anything.
 * @returns whether a meaning took over the whole call, its arguments included
 */
export function visitChain(analysis: Analysis, node: Node, access: Access): boolean {
  const root = rootOf(node);
  const binding = bindingOfRoot(analysis, root);
  if (root.type === "MetaProperty") analysis.usesImportMeta ||= root.meta.name === "import";
  if (root.type === "Identifier" && (!binding || binding.kind === "free")) analysis.names?.free.add(root.name);
  switch (binding?.kind) {
    case "import":
      visitImport(analysis, binding, node, access);
      break;
    case "free":
      if (visitFree(analysis, binding, node, access)) return true;
      break;
    case "local":
      binding.picked?.push(...pathsTakenBy(analysis, node, access));
      break;
    case "top":
      binding.picked?.push(...pathsTakenBy(analysis, node, access));
      analysis.declarations?.get(analysis.owner ?? "")!.uses.add(binding.name);
      if (analysis.names) analysis.replace(root, symbol(binding.name));
      break;
    case "renamed":
      analysis.replace(root, binding.name);
      break;
    case undefined:
      if (root.type === "Identifier" || root.type === "ThisExpression" || root.type === "MetaProperty") break;
      if (root !== node && mayGiveExports(root))
        analysis.destructured = { node: root, picked: pathsTakenBy(analysis, node, access) };
      analysis.walk(root);
  }
  for (let member = node; member.type === "MemberExpression"; member = member.object) {
    if (member.computed) analysis.walk(member.property);
  }
  return false;
}
