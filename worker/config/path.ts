export type Step = string | number;

/** `module.parser["css/auto"].url`, as one would write it in code. */
export function childPath(parent: string, step: Step): string {
  if (typeof step === "number") return `${parent}[${step}]`;
  if (!/^[a-z_$][\w$]*$/i.test(step)) return `${parent}[${JSON.stringify(step)}]`;
  return parent ? `${parent}.${step}` : step;
}

export const stepsOf = (path: string): Step[] =>
  Array.from(path.matchAll(/\[(\d+)\]|\[("(?:\\.|[^"])*")\]|[^.[]+/g), ([name, index, quoted]) =>
    index ? Number(index) : quoted ? (JSON.parse(quoted) as string) : name,
  );

export const valueAt = (root: unknown, steps: Step[]): unknown =>
  steps.reduce((value, step) => (value as Record<Step, unknown> | undefined)?.[step], root);
