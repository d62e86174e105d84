import type { Diagnostic } from "../../../diagnostics/diagnostic";
import { describeCondition } from "../../../rules/condition";

import type { Rule } from "../../../rules/rule";
import { describeFailure, failuresOf, givesTreatment } from "../conditions";
import { atRule, isUsed, nameOf, type Scene } from "../scene";
import { slipsOf } from "../slips";
import { isInPackage } from "../survey";

/** A rule for a kind of file that the project has, which one condition keeps from all of them, and nothing stands in for. */
function idleRule(scene: Scene, rule: Rule): Diagnostic | undefined {
  if (!givesTreatment(rule) || rule.raw.enforce || !rule.raw.test) return undefined;
  for (const { module, match } of scene.samples) {
    const [failure, another] = failuresOf(rule, match.input);
    if (!failure || another || !/^(?:include|exclude)$/.test(failure.matcher.key) || isInPackage(module.built))
      continue;
    const isTreated = match.matched.some((each) => !each.isDefault && givesTreatment(each));
    const isForPackages =
      !failure.matcher.negated && describeCondition(failure.matcher.condition).includes("node_modules");
    // A file that fails to parse has advice of its own.
    if (isTreated || isForPackages || module.built.findings.errors.length) continue;
    return {
      code: "rule-idle",
      message: `${rule.path} matched no module. ${nameOf(scene, module)} passes its test, but ${describeFailure(failure, match.input)}.`,
      ...atRule(scene, rule, `${failure.rule.path}.${failure.matcher.key}`),
      module: module.key,
    };
  }
  return undefined;
}

/** A rule for files that the project happens not to have is no mistake, so a rule is blamed only for a cause that can be named. */
export function* conditionSlip(scene: Scene) {
  for (const rule of scene.rules) {
    const matches = isUsed(scene, rule);
    const slips = slipsOf(scene, rule);
    for (const { path, why, fix, module } of slips) {
      const message = matches ? why : `${rule.path} matched no module. Its ${why.slice(rule.path.length + 1)}`;
      yield { code: "condition-slip", message, ...atRule(scene, rule, path), module, fix };
    }
    const idle = matches || slips.length ? undefined : idleRule(scene, rule);
    if (idle) yield idle;
  }
}
