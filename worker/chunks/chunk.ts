import type { EntryOptions } from "../config/types";
import type { Block } from "../modules/dependency";
import type { Module } from "../modules/module";

export interface Chunk {
  id: string | number;
  name: string | undefined;
  modules: Set<Module>;
  /** The groups that load it. */
  groups: Set<ChunkGroup>;
  /** Run once its group has loaded. */
  entryModules: Module[];
  hasRuntime: boolean;
  /** Why it exists, in a sentence for people. */
  reason: string;
  /** From emit: its scripts and stylesheets. */
  files: string[];
}

/** The chunks that an entry or a split point loads together. */
export interface ChunkGroup {
  name: string | undefined;
  chunks: Chunk[];
  parents: Set<ChunkGroup>;
  children: Set<ChunkGroup>;
  /** Set for an entry or a worker. */
  entry: EntryOptions | undefined;
  /** The split points that load it. */
  origins: { module: Module; block: Block }[];
}

export interface ChunkGraph {
  chunks: Chunk[];
  groups: ChunkGroup[];
  entrypoints: Map<string, ChunkGroup>;
  groupOf: Map<Block, ChunkGroup>;
}
