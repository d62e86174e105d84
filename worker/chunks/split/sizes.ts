import type { Module } from "../../modules/module";

/** Bytes by kind of output: "javascript", "css"… */
export type Sizes = Record<string, number>;

export const sizesOf = (module: Module): Sizes => module.built.parsed.sizes;

export function addSizes(total: Sizes, sizes: Sizes, times = 1): Sizes {
  for (const type in sizes) total[type] = (total[type] ?? 0) + sizes[type] * times;
  return total;
}

export function sumSizes(modules: Iterable<Module>): Sizes {
  const total: Sizes = {};
  for (const module of modules) addSizes(total, sizesOf(module));
  return total;
}

export const totalOf = (sizes: Sizes): number => Object.values(sizes).reduce((sum, size) => sum + size, 0);

/** The kinds of which there is something, but less than the limit. Subtraction may leave a trace of a fraction. */
export const typesBelow = (sizes: Sizes, limits: Sizes, times = 1): string[] =>
  Object.keys(limits).filter((type) => sizes[type] > 1e-6 && sizes[type] * times < limits[type]);

export const exceeds = (sizes: Sizes, limits: Sizes): boolean =>
  Object.keys(limits).some((type) => sizes[type] > limits[type]);

export const hasLimit = (limits: Sizes): boolean => Object.values(limits).some((limit) => limit > 0);
