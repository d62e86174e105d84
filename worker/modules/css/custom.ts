/** `@custom-media` and `@custom-selector`, which hold for the whole of their stylesheet and are spelled out. */
import { customMediaUnusable } from "../../diagnostics/css";
import type { Sheet } from "./sheet";
import { isMark, isNamed, type Node, splitAt, type Statement } from "./tree";

const isCustomName = (node: Node | undefined) => node?.type === "ident" && node.value.startsWith("--");
const isReference = (node: Node) => node.type === "(" && isCustomName(node.children[0]);
const holdsReference = (nodes: Node[]): boolean =>
  nodes.some((node) => isReference(node) || holdsReference(node.children));

/** Takes the definitions out. @returns the other statements */
export function readDefinitions(sheet: Sheet, statements: Statement[]): Statement[] {
  return statements.filter((statement) => {
    const { head, nodes } = statement;
    if (isNamed(head, "at", "custom-media") && sheet.allows("customMedia")) {
      if (isCustomName(nodes[0])) sheet.customMedia.set(nodes[0].value, nodes.slice(1));
    } else if (isNamed(head, "at", "custom-selector") && sheet.allows("customSelectors")) {
      if (isMark(nodes[0], ":") && isCustomName(nodes[1]) && nodes[0].end === nodes[1].start && nodes[2])
        sheet.customSelectors.set(nodes[1].value, sheet.textOf(nodes.slice(2)));
    } else return true;
    sheet.remove(statement);
    return false;
  });
}

/** The text to put for a reference, or why there is none. */
function spell(sheet: Sheet, reference: Node, leads: boolean): string | { why: string } {
  const definition = sheet.customMedia.get(reference.children[0].value);
  if (reference.children.length > 1) return { why: "it is either true or false, and takes no value" };
  if (!definition) return { why: "this stylesheet does not define it" };
  const queries = splitAt(definition, ",");
  const isCondition = ([first, second]: Node[]) =>
    first?.type === "(" || (isNamed(first, "ident", "not") && second?.type === "(");
  const isMediaType = queries.length === 1 && definition[0]?.type === "ident" && !isCondition(definition);
  const isConstant = /^(?:true|false)$/i.test(sheet.textOf(definition));
  if (isConstant || holdsReference(definition) || !(isMediaType || queries.every(isCondition)))
    return { why: "only plain media conditions and media types can be put in its place" };
  if (isMediaType) return leads ? sheet.textOf(definition) : { why: "a media type can only start a query" };
  const conditions = queries.map((query) => (query.length > 1 ? `(${sheet.textOf(query)})` : sheet.textOf(query)));
  return conditions.length > 1 ? `(${conditions.join(" or ")})` : conditions[0];
}

/** Spells out the references in a list of media queries, and adds them to `done`. */
export function readCustomMedia(sheet: Sheet, nodes: Node[], done: Set<Node>, isTop = true): void {
  nodes.forEach((node, i) => {
    if (!isReference(node)) return readCustomMedia(sheet, node.children, done, false);
    done.add(node);
    if (!sheet.allows("customMedia")) return;
    const text = spell(sheet, node, isTop && (i === 0 || isMark(nodes[i - 1], ",")));
    if (typeof text === "string") sheet.replace(node, text);
    else sheet.report("warnings", customMediaUnusable(node.children[0].value, text.why), node.start);
  });
}
