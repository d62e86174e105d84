import { unsupported } from "../../../diagnostics/scripts";
import type { CallExpression, Node, Span } from "../../../syntax/ast";
import { constant, type Piece, something, stringOf, typeOf } from "../../../syntax/value";
import type { Dependency } from "../../dependency";
import { RUNTIME } from "../../runtime-names";
import type { Analysis, FreeName, Meaning, Setting } from "../analysis";
import { exportsOf, idOf, runtime } from "../holes";
import type { Part } from "../summary";
import { localModuleFor, walkAmdRequire } from "./amd-require";
import { addBlindContext, walkExpressionContext } from "./expression-context";
import { MagicComments } from "./magic-comments";
import { runtimeVariable } from "./variables";

const isIgnored = (analysis: Analysis, node: Node): boolean =>
  analysis.options.commonjsMagicComments === true && new MagicComments(analysis, node).ignore;

/** The loader of a Browserify bundle falls back on an outer require with `require(id, true)`. */
const isBrowserifyFallback = (analysis: Analysis, { arguments: args }: CallExpression): boolean =>
  args.length === 2 && analysis.options.browserify !== false && typeOf(analysis.evaluate(args[1])) === "boolean";

/** Keeps a call as it is written, for whatever `require` there is at run time. */
function leaveAlone(analysis: Analysis, node: CallExpression): true {
  analysis.walkAll(node.arguments);
  return true;
}

/** Replaces what lies around a call's argument. */
function surround(analysis: Analysis, call: Span, argument: Span, before: Part[], after: string): void {
  analysis.replace({ start: call.start, end: argument.start }, ...before);
  analysis.replace({ start: argument.end, end: call.end }, after);
}

/** Walks a conditional between fixed requests, and turns each into its module's id. @returns whether it is one */
function walkChoice(analysis: Analysis, node: Node, add: (request: string, piece: Piece) => number): boolean {
  const value = analysis.evaluate(node);
  if (value.kind !== "choice" || value.options.some((option) => stringOf(option.value) === undefined)) return false;
  for (const option of value.options) analysis.replace(option.node, idOf(add(stringOf(option.value)!, option)));
  analysis.walk(node);
  return true;
}

function walkRequire(analysis: Analysis, node: CallExpression, folder: string | undefined): boolean {
  const { arguments: args } = node;
  const [argument] = args;
  if (analysis.options.amd !== false && analysis.config.amd !== false && walkAmdRequire(analysis, node)) return true;
  if (isBrowserifyFallback(analysis, node)) return leaveAlone(analysis, node);
  if (args.length !== 1 || argument.type === "SpreadElement") return false;
  if (isIgnored(analysis, node)) return leaveAlone(analysis, node);

  const referenced = analysis.pickedFrom(node);
  const add = (request: string, span: Span) =>
    analysis.addDependency("require", "commonjs", request, span, { referenced, folder });
  const value = analysis.evaluate(argument);
  const request = stringOf(value);
  if (request !== undefined) {
    const part = localModuleFor(analysis, request) ?? exportsOf(add(request, argument));
    // In `new (require("a"))` the parentheses stay, and `new require("a")` is just a call.
    analysis.replace(node, part);
  } else if (walkChoice(analysis, argument, (each, piece) => add(each, piece.node))) {
    surround(analysis, node, argument, [runtime(RUNTIME.require), "("], ")");
  } else {
    const context = walkExpressionContext(analysis, argument, value, {
      kind: "require",
      category: "commonjs",
      folder,
      context: { referenced },
    });
    surround(analysis, node, argument, [exportsOf(context), "("], ")");
  }
  return true;
}

function walkResolve(analysis: Analysis, node: CallExpression, weak: boolean, folder: string | undefined): boolean {
  const [argument] = node.arguments;
  if (node.arguments.length !== 1) return false;
  if (isIgnored(analysis, node)) return leaveAlone(analysis, node);
  const kind = weak ? "require.resolveWeak" : "require.resolve";
  const extra: Partial<Dependency> = { weak, folder, referenced: [] };
  const add = (request: string, span: Span) => analysis.addDependency(kind, "commonjs", request, span, extra);
  const value = analysis.evaluate(argument);
  const request = stringOf(value);
  if (request !== undefined) analysis.replace(node, "(", idOf(add(request, argument)), ")");
  else if (walkChoice(analysis, argument, (each, piece) => add(each, piece.node)))
    surround(analysis, node, argument, ["("], ")");
  else {
    const context = walkExpressionContext(analysis, argument, value, {
      kind,
      category: "commonjs",
      folder,
      context: { mode: weak ? "weak" : "sync" },
    });
    surround(analysis, node, argument, [exportsOf(context), ".resolve("], ")");
  }
  return true;
}

/** A name that Node has and a bundle cannot: it is warned of, and is undefined. */
export const lacking = (name: string, instead: string): Meaning => ({
  read(analysis, { node }) {
    analysis.report("warnings", unsupported(name, instead), node);
    analysis.replace(node, "(void 0)");
  },
});

/** Gives `require` its meanings. @param folder to resolve from, if not the module's own */
export function defineRequire(names: FreeName, folder?: string): void {
  const call = (analysis: Analysis, node: CallExpression) => walkRequire(analysis, node, folder);
  names.define("require", {
    type: "function",
    value: (_, members) => (members.length ? undefined : something("function")),
    call,
    construct: call,
    alias: (analysis, node) => analysis.replace(node, "undefined"),
    assign(analysis, { members }) {
      if (members.length) return false;
      analysis.prelude.set("require", ["var require;\n"]);
      return true;
    },
    read(analysis, { node }) {
      const context = addBlindContext(analysis, "unknown", node, {
        kind: "require",
        category: "commonjs",
        folder,
        context: {},
      });
      analysis.replace(node, exportsOf(context));
    },
  });
  for (const [name, weak] of [
    ["resolve", false],
    ["resolveWeak", true],
  ] as const) {
    names.define(`require.${name}`, {
      type: "function",
      value: (_, members) => (members.length ? undefined : something("function")),
      call: (analysis, node) => walkResolve(analysis, node, weak, folder),
    });
  }
  names.define("require.cache", { read: (analysis, { node }) => analysis.replace(node, runtime(RUNTIME.cache)) });
  names.define("require.extensions", lacking("require.extensions", "Use a loader."));
}

export function requireCalls({ names, flavour, options }: Setting): void {
  if (flavour === "strict-esm" || options.commonjs === false) return;
  defineRequire(names);
  const call = (analysis: Analysis, node: CallExpression) => walkRequire(analysis, node, undefined);
  names.define("module.require", { call, construct: call });
  names.define("require.main", {
    read: (analysis, { node }) => analysis.replace(node, runtime(RUNTIME.cache), "[", runtime(RUNTIME.entryId), "]"),
  });
  names.define("require.main.require", lacking("require.main.require", "Call require itself."));
  names.define("module.parent.require", lacking("module.parent.require", "Call require itself."));
  if (!options.requireJs) return;
  for (const name of ["require.config", "requirejs.config"])
    names.define(name, { call: (analysis, node) => analysis.replace(node, "undefined") });
  names.define("require.version", {
    value: () => constant("0.0.0"),
    read: (analysis, { node }) => analysis.replace(node, '"0.0.0"'),
  });
  names.define("requirejs.onError", runtimeVariable(RUNTIME.uncaughtError));
}
