import { type Node, staticKey } from "../../syntax/ast";

/** The source cannot have given the value. */
export const MISFIT = -1;

const sum = (scores: number[]) => (scores.includes(MISFIT) ? MISFIT : scores.reduce((total, each) => total + each, 0));

/** How many literal parts of an expression agree with a value that the config produced. */
export function fit(node: Node, value: unknown): number {
  switch (node.type) {
    case "Literal":
      if (!("regex" in node)) return node.value === value ? 1 : MISFIT;
      return value instanceof RegExp && value.source === node.regex.pattern ? 1 : MISFIT;
    case "ObjectExpression": {
      if (typeof value !== "object" || value === null || Array.isArray(value)) return MISFIT;
      const overridable = node.properties.findLastIndex(({ type }) => type === "SpreadElement");
      return sum(
        node.properties.slice(overridable + 1).map((member) => {
          const key = member.type === "Property" ? staticKey(member.key, member.computed) : undefined;
          if (member.type !== "Property" || key === undefined) return 0;
          return key in value ? sum([1, fit(member.value, (value as Record<string, unknown>)[key])]) : MISFIT;
        }),
      );
    }
    case "ArrayExpression": {
      if (!Array.isArray(value)) return MISFIT;
      const isWhole =
        node.elements.length === value.length && node.elements.every((item) => item && item.type !== "SpreadElement");
      return isWhole ? Math.max(0, sum(node.elements.map((item, i) => fit(item!, value[i])))) : 0;
    }
    default:
      return 0;
  }
}
