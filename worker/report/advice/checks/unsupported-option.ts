import { unsupportedIn } from "../../../config/unsupported";
import type { UseItem } from "../../../config/types";
import { atRule, type Scene } from "../scene";

/** Nothing is ignored in silence. */
export function* unsupportedOption(scene: Scene) {
  for (const { path, instead } of unsupportedIn(scene.config.origin.raw))
    yield {
      code: "option-unsupported",
      message: `Packlens does not act on ${path}: ${instead}.`,
      ...scene.editor.source.placeOf(path),
    };
  for (const rule of scene.rules) {
    const items = [rule.raw.use as UseItem | UseItem[]].flat();
    for (const key of ["sourceTest", "codeFilter"].filter((name) =>
      items.some((item) => Object.hasOwn(Object(item) as object, name)),
    ))
      yield {
        code: "option-unsupported",
        message: `Packlens does not act on ${key} in ${rule.path}.use: the loader runs on every module that the rule matches.`,
        ...atRule(scene, rule),
      };
  }
}
