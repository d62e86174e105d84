import { forEachBound, type Identifier, type Node } from "./ast";

/** Nested scopes as one map with an undo list, so that a lookup costs the same at any depth. */
export class Scope<Binding> {
  #bindings = new Map<string, Binding | undefined>();
  #undo: (string | Binding | undefined)[] = [];

  get(name: string): Binding | undefined {
    return this.#bindings.get(name);
  }

  /** Binds a name until the current scope is left. */
  declare(name: string, binding: Binding): void {
    this.#undo.push(name, this.#bindings.get(name));
    this.#bindings.set(name, binding);
  }

  /** @returns the mark to hand to `leave` */
  enter(): number {
    return this.#undo.length;
  }

  leave(mark: number): void {
    while (this.#undo.length > mark) {
      const outer = this.#undo.pop() as Binding | undefined;
      this.#bindings.set(this.#undo.pop() as string, outer);
    }
  }
}

type Visit = (identifier: Identifier) => void;

/** The names that a statement hoists to its function: those of `var` and, in sloppy code, of functions in blocks. */
export function forEachHoisted(node: Node | null | undefined, sloppy: boolean, visit: Visit): void {
  switch (node?.type) {
    case "VariableDeclaration":
      if (node.kind === "var") for (const { id } of node.declarations) forEachBound(id, visit);
      return;
    case "FunctionDeclaration":
      if (sloppy && node.id) visit(node.id);
      return;
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
      for (const statement of node.body) forEachHoisted(statement, sloppy, visit);
      return;
    case "IfStatement":
      forEachHoisted(node.consequent, sloppy, visit);
      return forEachHoisted(node.alternate, sloppy, visit);
    case "ForStatement":
      forEachHoisted(node.init, sloppy, visit);
      return forEachHoisted(node.body, sloppy, visit);
    case "ForInStatement":
    case "ForOfStatement":
      forEachHoisted(node.left, sloppy, visit);
      return forEachHoisted(node.body, sloppy, visit);
    case "WhileStatement":
    case "DoWhileStatement":
    case "LabeledStatement":
    case "WithStatement":
      return forEachHoisted(node.body, sloppy, visit);
    case "SwitchStatement":
      for (const { consequent } of node.cases) for (const each of consequent) forEachHoisted(each, sloppy, visit);
      return;
    case "TryStatement":
      forEachHoisted(node.block, sloppy, visit);
      forEachHoisted(node.handler?.body, sloppy, visit);
      return forEachHoisted(node.finalizer, sloppy, visit);
    case "ExportNamedDeclaration":
      return forEachHoisted(node.declaration, sloppy, visit);
  }
}

/** The names that a statement binds in the block that holds it. */
export function forEachLexical(node: Node | null | undefined, visit: Visit): void {
  switch (node?.type) {
    case "VariableDeclaration":
      if (node.kind !== "var") for (const { id } of node.declarations) forEachBound(id, visit);
      return;
    case "FunctionDeclaration":
    case "ClassDeclaration":
      if (node.id) visit(node.id);
      return;
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return forEachLexical(node.declaration as Node | null, visit);
  }
}
