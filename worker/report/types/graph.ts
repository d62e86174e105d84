import type { SourcePlace } from "./content";
import type { ChunkSummary } from "./report";

/** A request that joins two modules. */
export interface Link {
  /** The module at the other end. */
  key: string;
  resource: string;
  request: string;
  /** "import", "require", "import()", "url"… */
  kind: string;
  /** Whether it is a split point. */
  lazy: boolean;
  /** Unset if optimising found it needless. */
  active: boolean;
  /** Where the request is written; given for the first few hundred links of a list. */
  place: SourcePlace | undefined;
}

export interface ExportAccount {
  name: string;
  used: boolean;
  /** Its shortened name in the output. */
  renamed: string | undefined;
  /** The resource that it is passed on from. */
  from: string | undefined;
}

export interface Placement {
  /** The chunk's id. */
  chunk: string;
  name: string | undefined;
  /** Whether the chunk is that of an entry. */
  isEntry: boolean;
  /** Why the chunk exists. */
  reason: string;
}

/** Why a module is in the build, and what optimising made of it. */
export interface Reasons {
  /** The module's key. */
  key: string;
  /** The entry from which `chain` starts. */
  entry: string | undefined;
  /** The shortest way to it: each link is an importer with the request that it makes, the entry's module first. */
  chain: Link[];
  importers: Link[];
  imports: Link[];
  /** Its requests that were never resolved: it has no side effects, and nothing uses an export that needs them. */
  unfollowed: string[];
  chunks: Placement[];
  /** Chunks that need it too, and find it already loaded. */
  alreadyLoadedFor: Pick<Placement, "chunk" | "name">[];
  /** What splitting did with it, or weighed and did not do, each in a sentence. */
  decisions: string[];
  /** Why it is in no chunk. */
  leftOut: string | undefined;
  /** None if they cannot be known. */
  exports: ExportAccount[] | undefined;
  /** Whether it may have more exports than those listed. */
  moreExports: boolean;
  /** "all": the namespace is used as a value. "untracked": `optimization.usedExports` is off. */
  usage: "listed" | "all" | "untracked";
  sideEffectFree: boolean;
  /** The module whose scope it was moved into. */
  mergedInto: { key: string; resource: string } | undefined;
  /** How many other modules were moved into its scope. */
  merged: number;
  /** Why it could not share a scope. */
  bailout: string | undefined;
}

export interface ChunkDetail extends ChunkSummary {
  /** Why it exists, in a sentence. */
  reason: string;
  /** What tells it apart if it has no name: its cache group, or the module that it was made to load. */
  hint: string | undefined;
  hasRuntime: boolean;
  moduleCount: number;
  /** The entries that load it at the start. */
  entries: string[];
}

export interface ChunkMap {
  chunks: ChunkDetail[];
  /** "lazy": code in `from` loads `to` on demand. "sibling": `to` always loads together with `from`. */
  edges: { from: string; to: string; kind: "lazy" | "prefetch" | "preload" | "worker" | "sibling" }[];
  /** What was split, merged or removed and what was not, each in a sentence. */
  decisions: string[];
}

export interface ChunkContents {
  /** The split points that load it. */
  origins: Link[];
  /** The keys of its modules, merged ones included. */
  modules: string[];
  /** The keys of modules that it needs but leaves out, because every parent has them. */
  skipped: string[];
  decisions: string[];
}

/** What optimising did to the whole build. */
export interface Optimizations {
  /** The options that are switched off in every config. */
  off: ("usedExports" | "sideEffects" | "concatenateModules")[];
  /** Modules that are imported but in no chunk. */
  leftOut: string[];
  unusedExports: { key: string; names: string[] }[];
  bailouts: { key: string; reason: string }[];
  /** How many modules were moved into another's scope. */
  merged: number;
}
