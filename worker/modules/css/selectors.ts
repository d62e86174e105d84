import { malformedRule } from "../../diagnostics/css";
import { TRANSITION } from "./local-names";
import { CLASS, type Sheet } from "./sheet";
import { isMark, type Node, splitAt } from "./tree";
import { readDashedName, readName } from "./values";

export interface Selectors {
  /** The local classes that it names. */
  classes: string[];
  /** Whether each selector of the list has a local class or id. */
  pure: boolean;
  /** Whether names are scoped where it ends, which also holds for the rule's declarations. */
  local: boolean;
}

/** Pseudo-classes whose arguments are no selectors. */
const OPAQUE = /^(?:lang|dir|part|state|highlight|picker|scroll-button)$/;

/** Scopes a class or an id, whose `node` starts with `prefix`. A `@value` of that name stands in for it. */
function readClassOrId(sheet: Sheet, node: Node, prefix: string, local: boolean, found: string[]): void {
  const value = sheet.values.get(node.value);
  const [only] = value ?? [node.value];
  const kind = prefix ? "an id" : CLASS;
  if (typeof only === "object") {
    if (local) sheet.export(node.value, kind, value!, node.start);
    sheet.replace(node, prefix, ...value!);
    found.push(prefix + node.value);
  } else if (local) {
    const name = value ? only.replace(/^[.#]/, "") : only;
    sheet.export(node.value, kind, [{ local: name }], node.start);
    sheet.replace(node, prefix, { local: name });
    found.push(prefix + node.value);
  } else if (value) sheet.replace(node, prefix, only.replace(/^[.#]/, ""));
}

/** `[class="name"]` and `[class~="name"]` are scoped too, though they export nothing. */
function readClassAttribute(sheet: Sheet, { children }: Node): void {
  const at = children.findIndex((child) => isMark(child, "="));
  const value = children[at + 1];
  if (!/^class\s*~?$/i.test(sheet.textOf(children.slice(0, Math.max(at, 0)))) || !value?.value) return;
  const quote = value.type === "string" ? '"' : "";
  sheet.replace(value, quote, { local: value.value }, quote);
}

/** Reads one complex selector. @returns whether names are scoped at its end */
function readSelector(sheet: Sheet, nodes: Node[], startsLocal: boolean, found: string[]): boolean {
  let local = startsLocal;
  // Inside brackets, a bare `:global` holds past commas.
  const readAll = (list: Node[], inside: boolean) => void readSelector(sheet, list, inside, found);
  nodes.forEach((node, i) => {
    const before = nodes[i - 1]?.end === node.start ? nodes[i - 1] : undefined;
    const name = node.value.toLowerCase();
    const isPseudo = isMark(before, ":") && (node.type === "ident" || node.type === "function");
    const custom = isPseudo && sheet.customSelectors.get(node.value);
    if (custom) return sheet.replace(node, `is(${custom})`);
    if (sheet.mode === "plain") return readAll(node.type === "function" ? node.children : [], false);

    if (isPseudo && (name === "local" || name === "global")) {
      const { start } = before!;
      if (node.type === "function") {
        sheet.replace({ start, end: node.children[0]?.start ?? node.innerEnd });
        readAll(node.children, name === "local");
        sheet.replace({ start: node.children.at(-1)?.end ?? node.innerEnd, end: node.end });
      } else {
        local = name === "local";
        if (nodes[i + 1]?.start === node.end)
          sheet.report("warnings", malformedRule(`:${name}`, `:${name} .name`), start);
        sheet.replace({ start, end: nodes[i + 1]?.start ?? node.end });
      }
    } else if (node.type === "function" && /view-transition/.test(name)) {
      for (const child of node.children)
        if (!readName(sheet, child, TRANSITION, local) && child.type === "ident") readDashedName(sheet, child, local);
    } else if (node.type === "function" || node.type === "(") readAll(OPAQUE.test(name) ? [] : node.children, local);
    else if (node.type === "[" && local) readClassAttribute(sheet, node);
    else if (node.type === "hash") readClassOrId(sheet, node, "#", local, found);
    else if (node.type === "ident" && isMark(before, ".")) readClassOrId(sheet, node, "", local, found);
    else if (node.type === "ident" && !isPseudo && sheet.values.has(node.value))
      sheet.replace(node, ...sheet.values.get(node.value)!);
  });
  return local;
}

export function readSelectors(sheet: Sheet, nodes: Node[]): Selectors {
  const result: Selectors = { classes: [], pure: true, local: false };
  if (sheet.mode === "plain" && !sheet.customSelectors.size) return result;
  for (const selector of splitAt(nodes, ",")) {
    const found: string[] = [];
    result.local = readSelector(sheet, selector, sheet.mode === "local", found);
    result.pure &&= found.length > 0;
    result.classes.push(...found.filter((name) => !name.startsWith("#")));
  }
  return result;
}
