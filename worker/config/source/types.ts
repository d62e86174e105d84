import type { Place } from "../../diagnostics/diagnostic";

/** Where a value is written. Lines and columns count from 1, offsets from 0. */
export interface ConfigSpot {
  /** Relative to the root. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  start: number;
  end: number;
  /** The source between `start` and `end`. */
  text: string;
  /** The whole member, key included, if the value is written as one of an object. */
  member?: { start: number; keyEnd: number; end: number };
  /** Whether it is written directly as an item of an array. */
  isItem: boolean;
  /** For an object or array literal, its last member or item, or `null` if it has none. */
  last?: { start: number; end: number } | null;
}

/** Finds options in the config's source text, by paths such as `module.rules[2].oneOf[0].test`. */
export interface ConfigSource {
  /** Nothing if the value is computed in a way that cannot be followed. */
  find(path: string): ConfigSpot | undefined;
  /** The value, or else the closest thing around it that can be found. */
  nearest(path: string): ConfigSpot | undefined;
  /** The place for a diagnostic; at worst the config file without a line. */
  placeOf(path: string): Place;
  /** The whole text of one of the config's files. */
  textOf(file: string): string;
}
