import { fixOf } from "../../../config/edits";
import { isBareImport } from "../imports";
import { factsOf } from "../loader-facts";
import { atModule, atRule, nameOf, type Scene } from "../scene";
import { addAfter } from "../use-list";

/** css-loader and style-loader each do nothing for a page without the other. */
export function* stylesUnused(scene: Scene) {
  for (const { issuer, index, target } of scene.links) {
    const { job } = target.built.recipe;
    const [loader] = job?.loaders ?? [];
    if (!loader?.rule || !job!.type.startsWith("javascript")) continue;
    const where = { ...atRule(scene, loader.rule), module: target.key };
    const isInjected = job!.loaders.some((each) => factsOf(each)?.takes[0] === "styles");
    if (
      factsOf(loader)?.gives === "styles" &&
      !isInjected &&
      isBareImport(issuer.built, index) &&
      scene.config.platform.document !== false
    )
      yield {
        code: "loader-missing",
        message: `The styles of ${nameOf(scene, target)} never reach the page: css-loader only turns them into a module, and its importer uses nothing of that. Add style-loader to its left in ${loader.rule.path}.`,
        ...where,
        fix: fixOf("Add style-loader", addAfter(scene, loader, ["style-loader"])),
      };
    else if (
      factsOf(loader)?.takes[0] === "styles" &&
      job!.loaders.length === 1 &&
      !/url|link/i.test(JSON.stringify(loader.options ?? ""))
    )
      yield {
        code: "loader-missing",
        message: `${loader.name} cannot read the CSS in ${nameOf(scene, target)}: it takes the JavaScript that css-loader makes. Add css-loader to its right in ${loader.rule.path}.`,
        ...atModule(scene, target),
        ...where,
        fix: fixOf("Add css-loader", scene.editor.append(`${loader.rule.path}.use`, scene.editor.quote("css-loader"))),
      };
  }
}
