import { type CallExpression, forEachChild, type Node, staticKey } from "../../../syntax/ast";
import { stringOf, truthOf } from "../../../syntax/value";
import type { Analysis, Meaning, Setting } from "../analysis";
import { chainOf, endOf } from "../chains";
import { isExportUsed } from "../../exports";
import type { Chain } from "../names";
import type { Hole } from "../summary";

type Base = "exports" | "module.exports" | "this";

function needBase({ uses }: Analysis, base: Base): void {
  uses[base === "module.exports" ? "module" : base] = true;
}

/** Whether a function would see the exports as `this` when it is called as their member. */
function usesThis(node: Node, isOuter = true): boolean {
  if (node.type === "ThisExpression") return true;
  if (node.type === "ClassBody" || (!isOuter && node.type.startsWith("Function"))) return false;
  let found = false;
  forEachChild(node, (child) => (found ||= usesThis(child, false)));
  return found;
}

function addExport(analysis: Analysis, name: string, value: Node | undefined, whole: Node): void {
  const { exports, statement } = analysis;
  if (!exports.names) Object.assign(exports, { kind: "value", names: new Map() });
  exports.names!.set(name, {});
  if (value?.type === "FunctionExpression" && analysis.config.optimization.usedExports && usesThis(value))
    analysis.readOwnExport([]);
  if (name !== "__esModule") return;
  const isCertain = statement?.type === "ExpressionStatement" && statement.expression === whole;
  if (isCertain && value && truthOf(analysis.evaluate(value))) exports.kind = "flagged";
  else analysis.exportsEscaped = true;
}

/** If a value is `require("a").b`, says that the export takes from that module only what is taken from the export. */
function forward(analysis: Analysis, name: string | undefined, value: Node): void {
  const chain = chainOf(value, true);
  const { node } = chain;
  if (endOf(chain) !== value || node.type !== "CallExpression" || node.arguments.length !== 1) return;
  const request = stringOf(analysis.evaluate(node.arguments[0]));
  if (request === undefined || analysis.freeNameOf(node.callee) !== analysis.freeNames.members.get("require")) return;
  if (analysis.localModules.size || analysis.options.commonjsMagicComments) return;
  // The walk of the value comes next, and adds this dependency.
  (analysis.exports.forwards ??= []).push({ name, dependency: analysis.dependencies.length, ids: chain.members });
}

/** One text for an export that something uses, and another for one that nothing does. */
const unlessUnused =
  (name: string, used: string, unused: string): Hole =>
  ({ module }) =>
    !module.built.parsed.exports.names || isExportUsed(module, name) ? used : unused;

const ASSIGNING = /(?:[\s)]|\/\*[^]*?\*\/|\/\/.*)*=/y;

function assignMember(analysis: Analysis, { members, nodes }: Chain, assignment: Node & { right: Node }): void {
  const [name] = members;
  addExport(analysis, name, assignment.right, assignment);
  if (analysis.discarded === assignment) forward(analysis, name, assignment.right);
  if (name === "__esModule" || !analysis.config.optimization.usedExports) return;
  ASSIGNING.lastIndex = nodes[0].end;
  const target = { start: assignment.start, end: nodes[0].end + ASSIGNING.exec(analysis.source)![0].length };
  analysis.replace(
    target,
    unlessUnused(name, analysis.source.slice(target.start, target.end), "(/* unused export */ 0,"),
  );
  analysis.insert(assignment.end, unlessUnused(name, "", ")"));
}

const exportsObject = (base: Base): Meaning => ({
  type: base === "exports" ? "object" : undefined,
  assign(analysis, chain, assignment) {
    needBase(analysis, base);
    const { members } = chain;
    if (assignment && members.length === 1) return assignMember(analysis, chain, assignment);
    if (members.length) return analysis.readOwnExport(members.slice(0, 1));
    if (base === "module.exports" && assignment && analysis.discarded === assignment) {
      forward(analysis, undefined, assignment.right);
      analysis.exportsEscaped = true;
    } else analysis.loseTrackOfExports();
  },
  read(analysis, { members }) {
    needBase(analysis, base);
    if (members.length) analysis.readOwnExport(members.slice(0, 1));
    else analysis.loseTrackOfExports();
  },
});

/** `Object.defineProperty(exports, "name", { … })` */
function walkDefineProperty(analysis: Analysis, node: CallExpression, bases: Map<unknown, Base>): boolean {
  const [object, key, descriptor] = node.arguments;
  const base = node.arguments.length === 3 ? bases.get(analysis.freeNameOf(object)) : undefined;
  const name = base && stringOf(analysis.evaluate(key));
  if (name === undefined || descriptor.type !== "ObjectExpression") return false;
  needBase(analysis, base!);
  let value: Node | undefined;
  for (const property of descriptor.properties) {
    if (property.type !== "Property") continue;
    if (staticKey(property.key, property.computed) === "value") value = property.value;
    else if (property.value.type === "FunctionExpression" && usesThis(property.value)) analysis.readOwnExport([]);
  }
  addExport(analysis, name, value, node);
  for (const property of descriptor.properties) {
    if (property.type === "Property" && property.value === value && !property.shorthand && !property.computed)
      forward(analysis, name, value);
    analysis.walk({ ...descriptor, properties: [property] });
  }
  return true;
}

/** Follows what CommonJS code does with its exports, so that importers know their names and unused ones can go. */
export function commonJsExports({ names, flavour, options }: Setting): void {
  if (flavour === "strict-esm" || options.commonjs === false) return;
  const switches = (typeof options.commonjs === "object" ? options.commonjs : {}) as {
    exports?: boolean | "skipInEsm";
  };
  if (flavour === "esm") {
    if (switches.exports === false || switches.exports === "skipInEsm")
      names.define("module.exports", { read() {}, assign() {} });
    return;
  }
  const bases = new Map<unknown, Base>();
  for (const base of ["exports", "module.exports", "this"] as const) {
    const untracked = (analysis: Analysis) => (needBase(analysis, base), analysis.loseTrackOfExports());
    bases.set(
      names.define(base, switches.exports === false ? { read: untracked, assign: untracked } : exportsObject(base)),
      base,
    );
  }
  if (switches.exports !== false)
    names.define("Object.defineProperty", { call: (analysis, node) => walkDefineProperty(analysis, node, bases) });
}
