import type { Options } from "../../../config/types";
import { badOption, needlessExportsComment } from "../../../diagnostics/scripts";
import {
  type CallExpression,
  type ImportExpression,
  isFunctionExpression,
  type MemberExpression,
  type Node,
  staticKey,
} from "../../../syntax/ast";
import { knownDataOf } from "../../../syntax/evaluate";
import { literal } from "../../../syntax/literals";
import { stringOf } from "../../../syntax/value";
import type { Block } from "../../dependency";
import { isStrictEsm, namespaceGetter, throwMissing, throwUnavailable } from "../../interop";
import { RUNTIME } from "../../runtime-names";
import type { Analysis } from "../analysis";
import { holder } from "../holders";
import { exportsOf, loading, requestAt } from "../holes";
import { pickedBy } from "../picked";
import type { Hole } from "../summary";
import { walkExpressionContext } from "./expression-context";
import { exportPathsOf, KINDS, MagicComments, orderOf } from "./magic-comments";

const namespaceOf =
  (dependency: number, weak: boolean): Hole =>
  ({ module, context }) => {
    const target = module.targets[dependency];
    const request = requestAt(module, dependency);
    if (!target) return `function () { ${throwMissing(request)}; }`;
    if (weak && target.id === undefined) return `function () { ${throwUnavailable(request)}; }`;
    const getter = namespaceGetter(target, isStrictEsm(module), context);
    if (!weak) return getter;
    return `function () { if (!${context.use(RUNTIME.modules)}[${literal(target.id)}]) ${throwUnavailable(request)}; }).then(${getter}`;
  };

function attributesOf(analysis: Analysis, options: Node | null | undefined): Options | undefined {
  if (options?.type !== "ObjectExpression") return undefined;
  // What is not known at build time cannot choose a rule.
  const given = knownDataOf(options, analysis) as { with?: Options; assert?: Options } | undefined;
  return given?.with ?? (given?.assert && { ...given.assert, _isLegacyAssert: true });
}

function blockOptionsOf({ options }: Analysis, magic: MagicComments): Omit<Block, "parent"> {
  return {
    name: magic.get("ChunkName", KINDS.string),
    prefetch: orderOf(magic.get("Prefetch", KINDS.order) ?? options.dynamicImportPrefetch),
    preload: orderOf(magic.get("Preload", KINDS.order) ?? options.dynamicImportPreload),
    fetchPriority:
      magic.get("FetchPriority", KINDS.priority) ??
      ((options.dynamicImportFetchPriority as string | false) || undefined),
  };
}

/** @param picked the exports that the code is seen to take */
export function walkImportCall(
  analysis: Analysis,
  node: Node & Pick<ImportExpression, "source" | "options">,
  picked: string[][] | undefined,
): void {
  const { source } = node;
  const magic = new MagicComments(analysis, node);
  if (analysis.options.import === false || magic.ignore) return analysis.walkAll([source, node.options ?? null]);

  const mode =
    magic.get("Mode", KINDS.importMode) ?? (analysis.options.dynamicImportMode as "lazy" | undefined) ?? "lazy";
  const blockOptions = blockOptionsOf(analysis, magic);
  const listed = exportPathsOf(magic.get("Exports", KINDS.exports));
  if (listed && picked) analysis.report("warnings", needlessExportsComment(), node);
  if (magic.get("EntryOptions", KINDS.object)?.worker)
    analysis.report(
      "warnings",
      badOption("import()", "webpackEntryOptions.worker", "left out: start a worker with new Worker()", true),
      node,
    );
  const referenced = picked ?? listed;
  const attributes = attributesOf(analysis, node.options);

  const value = analysis.evaluate(source);
  const request = value.impure ? undefined : stringOf(value);
  const replaceByImport = (replaced: Node, request: string, place: Node) => {
    const weak = mode === "weak";
    const block = weak || mode === "eager" ? undefined : { parent: analysis.block, request, ...blockOptions };
    const extra = { block: block ?? analysis.block, weak, referenced, attributes };
    const dependency = analysis.addDependency("import()", "esm", request, place, extra);
    analysis.replace(
      replaced,
      block ? loading(block) : "Promise.resolve()",
      ".then(",
      namespaceOf(dependency, weak),
      ")",
    );
  };
  if (request !== undefined) return replaceByImport(node, request, source);
  if (value.kind === "choice" && value.options.every((option) => stringOf(option.value) !== undefined)) {
    for (const option of value.options) replaceByImport(option.node, stringOf(option.value)!, option.node);
    analysis.walk(source);
    analysis.replace({ start: node.start, end: source.start }, "(");
    return analysis.replace({ start: source.end, end: node.end }, ")");
  }
  const context = walkExpressionContext(analysis, source, value, {
    kind: "import()",
    category: "esm",
    attributes,
    context: {
      mode: mode === "weak" ? "async-weak" : mode,
      include: magic.get("Include", KINDS.regExp),
      exclude: magic.get("Exclude", KINDS.regExp),
      namespace: analysis.flavour === "strict-esm" ? "strict" : true,
      block: blockOptions,
      referenced,
    },
  });
  analysis.replace({ start: node.start, end: source.start }, exportsOf(context), "(");
  analysis.replace({ start: source.end, end: node.end }, ")");
}

/** `import("a").then(callback)` takes only the exports that the callback does. */
export function walkCallOnImport(
  analysis: Analysis,
  call: CallExpression,
  callee: MemberExpression,
  node: ImportExpression,
): void {
  const [callback, ...rest] = call.arguments;
  const isThen = staticKey(callee.property, callee.computed) === "then" && isFunctionExpression(callback);
  const parameter = isThen && !usesArguments(analysis, callback) ? callback.params[0] : undefined;
  const binding = parameter?.type === "Identifier" ? holder(analysis) : undefined;
  walkImportCall(analysis, node, parameter?.type === "ObjectPattern" ? pickedBy(parameter) : binding?.picked);
  if (callee.computed) analysis.walk(callee.property);
  if (isThen) analysis.walkFunction(callback, [binding]);
  analysis.walkAll(isThen ? rest : call.arguments);
}

const usesArguments = ({ source }: Analysis, { type, start, end }: Node): boolean =>
  type === "FunctionExpression" && source.slice(start, end).includes("arguments");
