import type { Options } from "../config/types";

/** A split point: dependencies that load together, later. */
export interface Block {
  /** The block in whose callback this one was written. */
  parent: Block | undefined;
  name?: string;
  /** The request to name an unnamed chunk after. */
  request?: string;
  /** Order among the hints of its parent; higher comes first. */
  prefetch?: number;
  preload?: number;
  fetchPriority?: string;
  /** Set for a worker, which starts a runtime of its own: options as for an entry. */
  entry?: Options;
}

export type ContextMode = "sync" | "eager" | "weak" | "async-weak" | "lazy" | "lazy-once";

/** A request for the files of a folder. */
export interface ContextOptions {
  mode: ContextMode;
  recursive: boolean;
  /** `false` takes no file. */
  regExp: RegExp | false;
  include?: RegExp;
  exclude?: RegExp;
  /** Whether to give namespace objects, as `import()` does; "strict" when the importer is strict ESM. */
  namespace?: boolean | "strict";
  /** The options of the blocks that a lazy context makes. `name` may hold [index] and [request]. */
  block?: Omit<Block, "parent">;
  /** Warned of unless a plugin replaces the context. */
  critical?: string;
  referenced?: string[][];
}

export interface Dependency {
  /**
   * "import" is a static ES import: it only asks for evaluation, and its module's `references` say which exports are
   * used. Any other kind ("require", "import()", "url", "css @import"…) is a label for people.
   */
  kind: string;
  request: string;
  /** What `Rule.dependency` and `resolve.byDependency` see: "esm", "commonjs", "url", "amd", "worker", "css-import"… */
  category: string;
  /** Offset into the module's source after loaders. */
  start: number;
  block?: Block;
  /** Inside a `try`: if it is missing, that is only a warning. */
  optional?: boolean;
  /** Needs the module's id, but puts it in no chunk. */
  weak?: boolean;
  attributes?: Options;
  context?: ContextOptions;
  /** The exports that it uses, as paths; by default all. */
  referenced?: string[][];
  /** The folder to resolve from, if not the module's own. */
  folder?: string;
  /** Anything that the two module types concerned agree on, such as the media query of a CSS `@import`. */
  details?: Options;
}

/** One use of an imported binding. */
export interface Reference {
  kind: "reference";
  /** Index of an "import" dependency. */
  dependency: number;
  /** The export and the members read from it; empty for the namespace itself. */
  ids: string[];
  start: number;
  /** "call" is `f()`; "method" is `a.f()`, where `a` is `this`; "new" is constructed; "target" is assigned to. */
  role?: "call" | "method" | "new" | "target";
  /** The keys that a destructuring takes from it. */
  picked?: string[][];
  /** The top-level declaration that it lies in, if that has no side effects. */
  owner?: string;
  /** Tested for before use, so that a missing export is no mistake. */
  guarded?: boolean;
}
