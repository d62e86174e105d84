import { fixOf } from "../../../config/edits";
import { parentOf } from "../../../files/paths";
import type { Module } from "../../../modules/module";
import { isBareImport } from "../imports";
import { atModule, nameOf, quotedPattern, type Scene, shortPath, textOf } from "../scene";
import { CODE_FILE, extensionOf } from "../survey";
import { addRule } from "../use-list";

function remedyFor(scene: Scene, target: Module) {
  const { job, match } = target.built.recipe;
  const { path } = job!.resource;
  const flagging = match?.matched.findLast(({ raw }) => raw.sideEffects !== undefined);
  const manifest = shortPath(scene, `${scene.host.files.packageOf(parentOf(path))?.folder}/package.json`);
  const own = CODE_FILE.test(path) ? undefined : job!.loaders.find(({ rule }) => rule)?.rule;
  const ending = CODE_FILE.test(path) ? path.slice(path.lastIndexOf("/") + 1) : extensionOf(path);
  const edits =
    own && (!flagging || flagging.index <= own.index)
      ? scene.editor.set(own.path, "sideEffects", "true")
      : addRule(scene, `{ test: /${ending.replace(/\W/g, "\\$&")}$/, sideEffects: true }`);
  return {
    cause: flagging ? `${flagging.path} sets sideEffects: false` : `sideEffects in ${manifest} says that it has none`,
    remedy: flagging
      ? "Set sideEffects: true for it."
      : `List "*${ending}" there, or set sideEffects: true on a rule for it.`,
    fix: fixOf("Keep it with sideEffects: true", edits),
  };
}

/** An import that is there only for its effect, of a module that is said to have none. */
export function* droppedImport(scene: Scene) {
  for (const { issuer, index, target } of scene.links) {
    const { recipe, parsed } = target.built;
    if (
      !target.sideEffectFree ||
      recipe.sideEffects !== false ||
      !recipe.job ||
      target.id !== undefined ||
      target.mergedInto
    )
      continue;
    const { kind, request } = issuer.built.parsed.dependencies[index];
    const isStyle = !CODE_FILE.test(recipe.job.resource.path);
    const isNeeded = issuer.id !== undefined || issuer.mergedInto || (isStyle && issuer.sideEffectFree);
    if (kind !== "import" || !isNeeded || (parsed.pure && !isStyle) || !isBareImport(issuer.built, index)) continue;
    const { cause, remedy, fix } = remedyFor(scene, target);
    yield {
      code: "import-dropped",
      message: `${nameOf(scene, target)} is left out of the bundle: ${nameOf(scene, issuer)} imports it only for its effect, and ${cause}. ${remedy}`,
      ...atModule(scene, issuer, textOf(scene, issuer).search(quotedPattern(request))),
      fix,
    };
  }
}
