import type { Block } from "../dependency";
import { moduleId, requireModule } from "../interop";
import type { Module } from "../module";
import type { Hole } from "./summary";

export const requestAt = (module: Module, dependency: number): string =>
  module.built.parsed.dependencies[dependency].request;

/** A member of the runtime; see `RUNTIME`. */
export const runtime =
  (member: string): Hole =>
  (link) =>
    link.context.use(member);

export const idOf =
  (dependency: number): Hole =>
  ({ module }) =>
    moduleId(module.targets[dependency], requestAt(module, dependency));

export const exportsOf =
  (dependency: number): Hole =>
  ({ module, context }) =>
    requireModule(module.targets[dependency], requestAt(module, dependency), context);

/** A promise that the block's chunks have loaded. */
export const loading =
  (block: Block): Hole =>
  (link) =>
    link.context.loadBlock(block);

export const symbol =
  (name: string): Hole =>
  (link) =>
    link.symbol(name);
