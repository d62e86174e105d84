import { MATCHED } from "../../../rules/match";
import { atRule, type Scene } from "../scene";
import { slipsOf } from "../slips";

/** A rule for files that the project happens not to have is no mistake, so a rule is blamed only for a slip that can be named. */
export function* conditionSlip(scene: Scene) {
  for (const rule of scene.rules) {
    const isUsed = scene.samples.some(({ match }) => match.verdicts[rule.index] === MATCHED);
    for (const { path, why, fix } of slipsOf(scene, rule)) {
      const message = isUsed ? why : `${rule.path} matched no module. ${why}`;
      yield { code: "condition-slip", message, ...atRule(scene, rule, path), fix };
    }
  }
}
