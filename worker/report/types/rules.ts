import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { ConditionNote } from "../../rules/condition";
import type { SourceRange } from "./content";
import type { ModuleSummary, RuleSummary } from "./report";

export type { ConditionNote };

export type Outcome = "matched" | "failed" | "not tried";

/** A key of a rule, with its value as it would be written. */
export interface RuleKey {
  key: string;
  text: string;
}

export interface RuleDetail extends RuleSummary {
  depth: number;
  conditions: RuleKey[];
  effects: RuleKey[];
  /** None for a default rule, and for one that is not written out in the project. */
  place: SourceRange | undefined;
}

export interface ConditionTrace {
  /** As the user wrote it: "test", "exclude", "with.type". */
  key: string;
  /** What it is tested against: "resource", "issuer", "resourceQuery"… */
  property: string;
  /** The value that it saw; none if the module has no such value. */
  input: string | undefined;
  outcome: Outcome;
  /** Whether it holds, even if it was not tried. */
  holds: boolean;
  /** The test itself, before `exclude` turns it round. */
  note: ConditionNote;
}

export interface RuleTrace {
  id: string;
  path: string;
  isDefault: boolean;
  depth: number;
  outcome: Outcome;
  conditions: ConditionTrace[];
  effects: RuleKey[];
  /** Why it was not tried: an earlier rule of its `oneOf` matched, or the rule that it is nested in did not. */
  blocked: { by: string; because: "oneOf" | "parent" } | undefined;
  /** Set if it was not tried, but its conditions and those of the rules around it all hold. */
  shadowed: boolean;
}

/** Where a value came from. */
export interface Origin {
  /** A rule's path, or words such as "the request" or "module.parser.asset". */
  label: string;
  /** The rule's id. */
  rule?: string;
}

export interface Setting {
  /** "type", "layer", "sideEffects", "parser.dataUrlCondition.maxSize", "resolve.fullySpecified"… */
  name: string;
  value: string;
  origin: Origin;
  /** Values that were given for it and lost, the earliest first. */
  overrode: { value: string; origin: Origin }[];
}

export type Stage = "pre" | "normal" | "inline" | "post";

export interface LoaderEntry {
  name: string;
  stage: Stage;
  origin: Origin;
  /** As they would be written. */
  options: string | undefined;
}

/** What the rules made of one request. */
export interface Verdict {
  /** What conditions are tested against, by property; absent values are left out. */
  input: RuleKey[];
  /** The file whose request was judged, relative to the root. Of several that ask for a module, it is the first. */
  issuer: string | undefined;
  /** The request's "!", "-!" or "!!". */
  prefix: string;
  rules: RuleTrace[];
  type: string;
  /** "type" comes first. */
  settings: Setting[];
  /** In request order: the last one runs first. */
  loaders: LoaderEntry[];
  /** Loaders of matching rules that the prefix switched off. */
  dropped: LoaderEntry[];
}

/** Every module against every rule of one config. */
export interface Matrix {
  rules: RuleDetail[];
  /** The modules' keys. */
  keys: string[];
  /** A row for each module, a byte for each rule: 0 not tried, 1 matched, else 2 + the index of the failed condition. */
  verdicts: Uint8Array;
}

export interface WhatIfQuestion {
  request?: string;
  /** In place of a request: a file, relative to the root. */
  file?: string;
  /** Relative to the root, and need not exist. Without it the request is an entry. */
  issuer?: string;
  /** "esm" by default; "commonjs", "url"… */
  dependency?: string;
  /** As in `with { type: "json" }`. */
  attributes?: Record<string, string>;
  config?: number;
}

export interface WhatIfAnswer {
  /** Relative to the root. */
  resource: string;
  /** Set if the request does not resolve. The verdict is then for a file that would stand at `resource`. */
  notFound: Diagnostic | undefined;
  /** The key of the module, if the build has it. */
  module: string | undefined;
  /** None where rules are not asked, as for an external. */
  verdict: Verdict | undefined;
  type: string;
  /** What else the build would report, such as a loader that is missing. */
  error: Diagnostic | undefined;
}

/** A request in a file, and what became of it. */
export interface ImportAccount {
  request: string;
  /** "import", "require", "import()", "url"… */
  kind: string;
  /** The offsets of the request in the file. */
  start: number;
  end: number;
  /** None if it failed, was ignored or was not followed. */
  module: ModuleSummary | undefined;
  /** Unset if it was never resolved, because nothing uses an export that needs it. */
  followed: boolean;
  /** The ids of the rules that matched, default ones included. */
  rules: string[];
}
