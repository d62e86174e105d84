import { atModule, nameOf, type Scene, shortPath, textOf } from "../scene";

const CSS_MODULE_NAME = /\.(?:modules?|icss)\.\w+$/i;

/** A pitching loader asks for the file again under its real name, so the loaders after it never see the `name!=!`. */
export function* lostMatchResource(scene: Scene) {
  for (const { module, job } of scene.samples) {
    const { matchResource, resource, loaders } = job;
    if (matchResource === undefined || CSS_MODULE_NAME.test(matchResource) === CSS_MODULE_NAME.test(resource.path))
      continue;
    const pitch = module.built.loaded.steps.find(({ phase, output }) => phase === "pitch" && output !== undefined);
    const again = module.targets
      .map((target) => target?.built.recipe.job)
      .find((each) => each?.resource.path === resource.path);
    const reader = again?.matchResource === undefined && again?.loaders.find(({ name }) => name === "css-loader");
    if (!pitch || !reader) continue;
    const { modules } = Object(reader.options) as { modules?: boolean | string | { auto?: unknown } };
    const goesByName = modules === undefined || (typeof modules === "object" && modules.auto);
    if (!goesByName) continue;
    const issuer = module.issuer ?? module;
    yield {
      code: "match-resource-lost",
      message: `${loaders[pitch.loader].name} requests ${nameOf(scene, module)} again without the "!=!" name ${shortPath(scene, matchResource)}, so css-loader, which chooses CSS modules by name, sees only the real one. Rename the file, or set modules without auto.`,
      ...atModule(scene, issuer, textOf(scene, issuer).indexOf("!=!")),
    };
  }
}
