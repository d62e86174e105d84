import { forEachChild, type Node, type ObjectExpression, staticKey } from "../../syntax/ast";
import { parseJavaScript } from "../../syntax/parse";

/** One of the files that a config is made of, indexed just enough to follow its values. Scopes are not told apart. */
export interface Script {
  /** Absolute. */
  path: string;
  text: string;
  exported: Node[];
  /** What is declared as, or assigned to, each name. */
  bindings: Map<string, Node[]>;
  /** The request that each imported name comes from. */
  imports: Map<string, string>;
  objects: ObjectExpression[];
}

/** The TypeScript that configs usually contain: type imports, annotations of names, casts and declarations of types. */
const TYPE_SYNTAX = new RegExp(
  [
    /^import type [^]*?from\s*(["']).*?\1|\btype [A-Z]\w*(?=\s*[,}])\s*,?/,
    /^(?:export )?(?:interface \w+[^{]*|type \w+ = )\{(?:.*\}|[^]*?^\});?|^(?:export )?type \w+ =.*/,
    /(?<=\b(?:const|let|var) [\w$]+)\s*:[^=;]+(?==)/,
    /(?<=[\w$\])}"']) (?:as|satisfies) (?:const|any|unknown|string|[\w.]*[A-Z][\w.]*(?:<[^>]*>)?(?:\[[^\]]*\])*)(?=\s*(?:[;,)\]}]|as |$))(?![^{}]*\}\s*from)/,
    /(?<=\))\s*:\s*[\w.]+(?:<[^=]*?>)?(?:\[\])*\s*(?==>|\{)/,
    /(?<=[(,]\s*[\w$]+)\??:\s*(?:[\w.]+(?:<[^>]*>)?(?:\[\])*|\{[^{}]*\})(?=(?:,\s*[\w$]+\??:\s*(?:[\w.]+(?:<[^>]*>)?|\{[^{}]*\}))*\)\s*(?::[^={]+)?(?:=>|\{))/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);

/** Spaces take the types' place, so that every offset stays what it was. */
const withoutTypes = (text: string) => text.replace(TYPE_SYNTAX, (types) => types.replace(/[^\n]/g, " "));

const isModuleExports = (node: Node) =>
  node.type === "MemberExpression" &&
  node.object.type === "Identifier" &&
  ["module.exports", "exports.default"].includes(`${node.object.name}.${staticKey(node.property, node.computed)}`);

function index(script: Script, node: Node): void {
  const bind = (target: Node | null | undefined, value: Node | null | undefined) => {
    if (target?.type === "Identifier" && value)
      script.bindings.set(target.name, [...(script.bindings.get(target.name) ?? []), value]);
  };
  if (node.type === "ObjectExpression") script.objects.push(node);
  else if (node.type === "VariableDeclarator") bind(node.id, node.init);
  else if (node.type === "FunctionDeclaration") bind(node.id, node);
  else if (node.type === "ExportDefaultDeclaration") script.exported.push(node.declaration as Node);
  else if (node.type === "AssignmentExpression" && isModuleExports(node.left)) script.exported.push(node.right);
  else if (node.type === "AssignmentExpression") bind(node.left, node.right);
  else if (node.type === "ImportDeclaration")
    for (const { local } of node.specifiers) script.imports.set(local.name, String(node.source.value));
  forEachChild(node, (child) => index(script, child));
}

/** A file that cannot be parsed gives a script with nothing in it. */
export function readScript(path: string, text: string): Script {
  const script: Script = { path, text, exported: [], bindings: new Map(), imports: new Map(), objects: [] };
  try {
    const code = path.endsWith("ts") ? withoutTypes(text) : text;
    index(script, parseJavaScript(code.replace(/^#!/, "//"), { goal: "auto" }));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return script;
}
