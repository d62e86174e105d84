import { unsupported } from "../../../diagnostics/scripts";
import { joinPath } from "../../../files/paths";
import type { CallExpression, Node } from "../../../syntax/ast";

import { type Piece, stringOf } from "../../../syntax/value";
import type { Block } from "../../dependency";
import { throwMissing } from "../../interop";
import { RUNTIME } from "../../runtime-names";
import type { Analysis, Binding } from "../analysis";
import { exportsOf, idOf, loading, runtime } from "../holes";
import type { Part } from "../summary";
import { callbackOf, closeWithCatch, walkCallbackWithRequire } from "./callbacks";
import { walkExpressionContext } from "./expression-context";

/** The variable of a module that `define` has named in this file. A relative request is read from the name `from`. */
export function localModuleFor(analysis: Analysis, request: string, from?: string): string | undefined {
  if (!analysis.localModules.size) return undefined;
  const local = analysis.localModules.get(from && request.startsWith(".") ? joinPath(from, `../${request}`) : request);
  if (local) local.required = true;
  return local?.variable;
}

/** The code for the value of one fixed request. */
export function amdValueOf(analysis: Analysis, request: string, node: Node, from?: string): Part {
  if (request === "require") return runtime(RUNTIME.require);
  if (request === "module" || request === "exports") {
    analysis.loseTrackOfExports();
    return request === "module" ? analysis.ownModule("AMD") : analysis.ownExports();
  }
  return localModuleFor(analysis, request, from) ?? exportsOf(analysis.addDependency("amd", "amd", request, node));
}

function walkItem(analysis: Analysis, { node, value }: Piece, from: string | undefined): void {
  const request = stringOf(value);
  if (request !== undefined) return analysis.replace(node, amdValueOf(analysis, request, node, from));
  if (value.kind === "choice" && value.options.every((option) => stringOf(option.value) !== undefined)) {
    analysis.insert(node.start, runtime(RUNTIME.require), "(");
    for (const option of value.options)
      analysis.replace(option.node, idOf(analysis.addDependency("amd", "amd", stringOf(option.value)!, option.node)));
    analysis.walk(node);
  } else {
    const opening: Part[] = [];
    analysis.edits.push({ start: node.start, end: node.start, parts: opening });
    opening.push(
      exportsOf(walkExpressionContext(analysis, node, value, { kind: "amd", category: "amd", context: {} })),
      "(",
    );
  }
  analysis.insert(node.end, ")");
}

/**
 * Turns an array of requests into an array of their modules' exports.
 * @returns what each of a callback's parameters stands for; nothing if the node is no such array
 */
export function walkRequests(analysis: Analysis, node: Node, from?: string): (Binding | undefined)[] | undefined {
  const value = analysis.evaluate(node);
  let requests: (string | undefined)[];
  if (value.kind === "array") {
    for (const item of value.items) walkItem(analysis, item, from);
    requests = value.items.map((item) => stringOf(item.value));
  } else if (value.kind === "constant" && Array.isArray(value.value)) {
    requests = value.value as string[];
    const values = requests.flatMap((request, i) => [i ? ", " : "", amdValueOf(analysis, request!, node, from)]);
    analysis.replace(node, "[", ...values, "]");
  } else return undefined;
  return requests.map((request) => (request === "require" ? analysis.freeNames.members.get("require") : undefined));
}

/** `require(requests, callback?, onError?)`. @returns whether the call has that form */
export function walkAmdRequire(analysis: Analysis, node: CallExpression): boolean {
  const [list, callback, onError] = node.arguments;
  if (!list || node.arguments.length > 3) return false;
  const value = analysis.evaluate(list);
  if (value.kind !== "array" && !(value.kind === "constant" && Array.isArray(value.value))) {
    if (!callback || analysis.evaluate(callback).kind === "constant") return false;
    const diagnostic = unsupported(
      "require() with a list of requests that is not written out",
      "Write the array in the call.",
    );
    analysis.report("errors", diagnostic, node);
    analysis.replace(node, throwMissing("", diagnostic.message));
    return true;
  }

  const block: Block = { parent: analysis.block };
  analysis.replace(
    { start: node.start, end: list.start },
    loading(block),
    ".then(function () { var __webpack_values__ = ",
  );
  analysis.inBlock(block, () => {
    walkRequests(analysis, list);
    if (callbackOf(callback)) walkCallbackWithRequire(analysis, callback);
  });
  if (!callbackOf(callback)) analysis.walk(callback);
  analysis.walk(onError);
  analysis.uses.this ||= analysis.scope.get("this") === undefined;

  if (callback) analysis.replace({ start: list.end, end: callback.start }, "; (");
  const closing = `${callback ? ").apply(null, __webpack_values__)" : ""}; }.bind(this))["catch"](`;
  const end = (callback ?? list).end;
  closeWithCatch(analysis, { start: end, end: node.end }, [closing], onError);
  return true;
}
