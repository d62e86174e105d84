import { describeCondition } from "../../rules/condition";
import { qualify, unqualify } from "../ids";
import type { Moment, Scope } from "../moment";
import { summariseRules } from "../summaries";
import type { Matrix, RuleDetail } from "../types";
import { depthOf, effectKeysOf } from "./trace";

export async function ruleDetailsOf({ compilation, config }: Scope): Promise<RuleDetail[]> {
  const summaries = summariseRules(compilation, config);
  const source = await compilation.config.origin.source();
  return compilation.factory.recipes.ruleSet.all.map((rule, i) => ({
    ...summaries[i],
    depth: depthOf(rule),
    conditions: rule.matchers.map(({ key, condition }) => ({ key, text: describeCondition(condition) })),
    effects: effectKeysOf(rule),
    place: source.find(rule.path),
  }));
}

export function modulesOfRule({ build }: Moment, id: string): string[] {
  const { config, name } = unqualify(id);
  const keys: string[] = [];
  for (const { key, built } of build.compilations[config]?.graph.modules.values() ?? [])
    if (built.recipe.match?.matched.some(({ path }) => path === name)) keys.push(qualify(config, key));
  return keys;
}

export async function matrixOf(scope: Scope): Promise<Matrix> {
  const rules = await ruleDetailsOf(scope);
  const modules = [...scope.compilation.graph.modules.values()].filter(({ built }) => built.recipe.match);
  const verdicts = new Uint8Array(modules.length * rules.length);
  modules.forEach(({ built }, row) => verdicts.set(built.recipe.match!.verdicts, row * rules.length));
  return { rules, keys: modules.map(({ key }) => qualify(scope.config, key)), verdicts };
}
