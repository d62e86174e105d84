import type { Options, RawRule } from "../../config/types";
import { testCondition } from "../../rules/condition";
import { loadersOf } from "../../rules/effects";
import { matchRules } from "../../rules/match";
import { compileRules, type Rule, type RuleInput } from "../../rules/rule";

const compile = (rules: RawRule[]) => compileRules({ rules, defaultRules: [], parser: {}, generator: {} });

function effectsOf(rule: Rule, path: string, references: Map<string, Options>): Options[] {
  const { enforce } = rule.raw;
  const uses = loadersOf({ ...rule, path }, references).map(({ loader, options, ident }) => ({
    type: enforce ? `use-${enforce}` : "use",
    value: typeof options === "string" ? { loader: `${loader}?${options}` } : { loader, options, ident },
  }));
  const others = ["type", "sideEffects", "parser", "resolve", "generator", "layer"].filter(
    (type) => rule.raw[type] !== undefined,
  );
  return [...others.map((type) => ({ type, value: rule.raw[type] })), ...uses];
}

/** vue-loader's plugin asks this what the config's rules would do, so as to copy them for the blocks of a component. */
class RuleSetCompiler {
  compile(rules: RawRule[]): object {
    const ruleSet = compile(rules);
    const references = new Map<string, Options>();
    const exec = (input: Partial<RuleInput>) =>
      matchRules(ruleSet, input as RuleInput).matched.flatMap((rule) => effectsOf(rule, rule.path, references));
    return { exec, references };
  }

  compileRule(path: string, raw: RawRule, references: Map<string, Options>): object {
    const [rule] = compile([raw]).top;
    const conditions = rule.matchers.map(({ property, condition, negated }) => {
      const fn = (value: unknown) => testCondition(condition, value) !== negated;
      return { property, fn, matchWhenEmpty: fn("") };
    });
    return { conditions, effects: effectsOf(rule, path, references) };
  }
}

/** The compiler above knows every kind of condition and effect already, so the parts that teach it one are empty. */
// oxlint-disable-next-line typescript/no-extraneous-class -- it is constructed, and that is all
class RulePart {}

/** The files of webpack/lib/rules. */
export const RULE_FILES = {
  RuleSetCompiler,
  BasicEffectRulePlugin: RulePart,
  BasicMatcherRulePlugin: RulePart,
  ObjectMatcherRulePlugin: RulePart,
  UseEffectRulePlugin: RulePart,
};
