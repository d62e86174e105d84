import type { Options } from "../../config/types";
import {
  type ExportAllDeclaration,
  type ExportDefaultDeclaration,
  type ExportNamedDeclaration,
  forEachBound,
  type ImportDeclaration,
  type Node,
  type Program,
  specifierName,
} from "../../syntax/ast";
import type { ExportSource } from "../module";
import type { Analysis } from "./analysis";
import { symbol } from "./holes";
import { DEFAULT_EXPORT } from "./summary";

export const isModuleDeclaration = ({ type }: Node): boolean =>
  type === "ImportDeclaration" || type.startsWith("Export");

function addImport(
  analysis: Analysis,
  node: ImportDeclaration | ExportNamedDeclaration | ExportAllDeclaration,
): number {
  const pairs = node.attributes?.map(({ key, value }) => [specifierName(key), value.value]);
  const attributes = pairs?.length ? (Object.fromEntries(pairs) as Options) : undefined;
  return analysis.addDependency("import", "esm", node.source!.value as string, node.source!, { attributes });
}

function defaultLocalOf({ declaration }: ExportDefaultDeclaration): string {
  return (
    (declaration.type === "FunctionDeclaration" || declaration.type === "ClassDeclaration"
      ? declaration.id?.name
      : undefined) ?? DEFAULT_EXPORT
  );
}

/** Reads the imports and exports ahead of the walk, because they hold from the first line wherever they stand. */
export function readModuleDeclarations(analysis: Analysis, program: Program): void {
  const names = new Map<string, ExportSource>();
  const stars: number[] = [];
  const locals: [exported: string, local: string, start: number][] = [];
  for (const node of program.body) {
    if (node.type === "ImportDeclaration") {
      const dependency = addImport(analysis, node);
      for (const specifier of node.specifiers) {
        const ids =
          specifier.type === "ImportSpecifier"
            ? [specifierName(specifier.imported)]
            : specifier.type === "ImportDefaultSpecifier"
              ? ["default"]
              : [];
        analysis.scope.declare(specifier.local.name, { kind: "import", dependency, ids });
      }
    } else if (node.type === "ExportAllDeclaration") {
      const dependency = addImport(analysis, node);
      if (node.exported) names.set(specifierName(node.exported), { dependency, ids: [], start: node.start });
      else stars.push(dependency);
    } else if (node.type === "ExportDefaultDeclaration") {
      names.set("default", { local: defaultLocalOf(node) });
    } else if (node.type === "ExportNamedDeclaration") {
      const { declaration } = node;
      const dependency = node.source ? addImport(analysis, node) : undefined;
      for (const { exported, local, start } of node.specifiers) {
        if (dependency === undefined) locals.push([specifierName(exported), specifierName(local), start]);
        else names.set(specifierName(exported), { dependency, ids: [specifierName(local)], start });
      }
      const patterns =
        declaration?.type === "VariableDeclaration"
          ? declaration.declarations.map(({ id }) => id)
          : [declaration?.id ?? null];
      for (const pattern of patterns) forEachBound(pattern, ({ name, start }) => locals.push([name, name, start]));
    }
  }
  for (const [exported, local, start] of locals) {
    const binding = analysis.scope.get(local);
    if (binding?.kind === "import") names.set(exported, { dependency: binding.dependency, ids: binding.ids, start });
    else names.set(exported, { local: binding?.kind === "renamed" ? binding.name : local });
  }
  analysis.exports = { kind: "namespace", names, stars };
}

const BLANK = String.raw`(?:\s|/\*[^]*?\*/|//.*)*`;
const EXPORT_DEFAULT = new RegExp(`export${BLANK}default`, "y");
const FUNCTION_HEAD = new RegExp(`(?:async${BLANK})?function(?:${BLANK}\\*)?`, "y");

function endOfMatch(pattern: RegExp, source: string, start: number): number {
  pattern.lastIndex = start;
  return start + pattern.exec(source)![0].length;
}

/** Turns `export default …` into a declaration. `walk` walks what is exported. */
export function rewriteDefaultExport(analysis: Analysis, node: ExportDefaultDeclaration, walk: () => void): void {
  const { source, config } = analysis;
  const declaration = node.declaration as Node;
  const keywords = { start: node.start, end: endOfMatch(EXPORT_DEFAULT, source, node.start) };
  const isNamed = defaultLocalOf(node) !== DEFAULT_EXPORT;
  if (!isNamed) analysis.names?.top.add(DEFAULT_EXPORT);
  if (isNamed || declaration.type === "FunctionDeclaration") {
    analysis.replace({ start: node.start, end: declaration.start }, "");
    if (!isNamed) analysis.insert(endOfMatch(FUNCTION_HEAD, source, declaration.start), " ", symbol(DEFAULT_EXPORT));
    return walk();
  }
  analysis.replace(keywords, config.output.environment.const ? "const " : "var ", symbol(DEFAULT_EXPORT), " =");
  walk();
  if (source[node.end - 1] !== ";") analysis.insert(node.end, ";");
}
