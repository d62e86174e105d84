import { messageOf } from "../../diagnostics/diagnostic";
import { type ConditionNote, describeCondition } from "../../rules/condition";
import { FAILED, inputOf, type Match, MATCHED, NOT_TRIED, testMatcher } from "../../rules/match";
import type { Matcher, Rule, RuleInput, RuleSet } from "../../rules/rule";
import { qualify } from "../ids";
import { shorten, showValue } from "../show-value";
import type { ConditionTrace, Outcome, RuleKey, RuleTrace } from "../types";

const EFFECT_KEYS = [
  "type",
  "loader",
  "options",
  "use",
  "enforce",
  "layer",
  "sideEffects",
  "parser",
  "generator",
  "resolve",
  "extractSourceMap",
] as const;

/** A data URI is a resource too, and can be megabytes long. */
const LONGEST_INPUT = 2000;

export const depthOf = ({ parent }: Rule): number => (parent ? depthOf(parent) + 1 : 0);

export const effectKeysOf = ({ raw }: Rule): RuleKey[] =>
  EFFECT_KEYS.filter((key) => raw[key] !== undefined).map((key) => ({ key, text: showValue(raw[key]) }));

export const showInput = (value: unknown): string =>
  typeof value === "string" ? shorten(value, LONGEST_INPUT) : showValue(value);

/** The outcome is the one that the build recorded. The test runs again only to take notes. */
function traceCondition(matcher: Matcher, input: RuleInput, outcome: Outcome): ConditionTrace {
  const notes: ConditionNote[] = [];
  let holds = false;
  try {
    holds = testMatcher(matcher, input, notes);
  } catch (error) {
    const { condition } = matcher;
    const text = `${describeCondition(condition)} (throws: ${messageOf(error)})`;
    notes[0] = { kind: condition.kind, text, matched: false, operands: [] };
  }
  if (outcome !== "not tried" && holds !== (outcome === "matched")) {
    // A function may give another answer the second time.
    holds = !holds;
    notes[0] = { kind: notes[0].kind, text: notes[0].text, matched: holds !== matcher.negated, operands: [] };
  }
  const value = inputOf(matcher, input);
  return {
    key: matcher.key,
    property: [matcher.property, ...matcher.members].join("."),
    input: value === undefined || value === "" ? undefined : showInput(value),
    outcome,
    holds,
    note: notes[0],
  };
}

function outcomeOfCondition(verdict: number, index: number): Outcome {
  if (verdict === NOT_TRIED) return "not tried";
  if (verdict === MATCHED || index < verdict - FAILED) return "matched";
  return index === verdict - FAILED ? "failed" : "not tried";
}

/** Spells out the verdicts that matching recorded, for every rule. */
export function traceRules({ all }: RuleSet, { input, verdicts }: Match, config: number): RuleTrace[] {
  const traces: RuleTrace[] = [];
  for (const rule of all) {
    const verdict = verdicts[rule.index];
    const conditions = rule.matchers.map((each, i) => traceCondition(each, input, outcomeOfCondition(verdict, i)));
    const trace: RuleTrace = {
      id: qualify(config, rule.path),
      path: rule.path,
      isDefault: rule.isDefault,
      depth: depthOf(rule),
      outcome: verdict === NOT_TRIED ? "not tried" : verdict === MATCHED ? "matched" : "failed",
      conditions,
      effects: effectKeysOf(rule),
      blocked: undefined,
      shadowed: false,
    };
    if (verdict === NOT_TRIED && rule.parent) {
      const parent = traces[rule.parent.index];
      const winner = rule.parent.oneOf.find(({ index }) => verdicts[index] === MATCHED);
      trace.blocked = winner
        ? { by: qualify(config, winner.path), because: "oneOf" }
        : { by: parent.id, because: "parent" };
      trace.shadowed = (winner !== undefined || parent.shadowed) && conditions.every(({ holds }) => holds);
    }
    traces.push(trace);
  }
  return traces;
}
