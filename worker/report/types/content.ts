/** Content made ready for showing. `size` is that of the whole in bytes, even where only its start is given. */
export type Content =
  | { kind: "text"; size: number; text: string; truncated: boolean }
  | { kind: "binary"; size: number; bytes: Uint8Array; truncated: boolean };

/** A place in a file of the project. Lines and columns count from 1. */
export interface SourcePlace {
  /** Relative to the root. */
  file: string;
  line: number;
  column: number;
}

/** A stretch of a file, both as offsets and as lines and columns. */
export interface SourceRange extends SourcePlace {
  start: number;
  end: number;
  endLine: number;
  endColumn: number;
}
