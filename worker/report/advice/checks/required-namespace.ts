import { atModule, nameOf, quotedPattern, type Scene, shortPath, textOf } from "../scene";
import { isInPackage } from "../survey";

/** `require()` of an ES module that has only a default export gives an object around it: "[object Module]". */
export function* requiredNamespace(scene: Scene) {
  for (const { issuer, index, target } of scene.links) {
    const { kind, request } = issuer.built.parsed.dependencies[index];
    const { exports } = target.built.parsed;
    if (kind !== "require" || exports.kind !== "namespace" || exports.stars?.length || isInPackage(issuer.built))
      continue;
    if (exports.names?.size !== 1 || !exports.names.has("default") || exports.names.has("module.exports")) continue;
    const text = textOf(scene, issuer);
    const use = new RegExp(
      `(?:(\\w+)\\s*=|[(,:+[?]|\\$\\{|=\\{|=>|return)\\s*(require\\(\\s*${quotedPattern(request)}\\s*\\))(?!\\s*[.[?])`,
    ).exec(text);
    if (
      !use ||
      /__esModule|[iI]nterop/.test(text) ||
      (use[1] && new RegExp(`\\b${use[1]}\\??\\.default\\b`).test(text))
    )
      continue;
    const end = use.index + use[0].length;
    const [loader] = target.built.recipe.job?.loaders ?? [];
    const hasOption = /^(?:file|url|raw|html)-loader$/.test(loader?.name ?? "");
    const file = shortPath(scene, issuer.built.recipe.job!.resource.path);
    yield {
      code: "required-namespace",
      message: `${hasOption ? `${loader.name} makes ${nameOf(scene, target)}` : `${nameOf(scene, target)} is`} an ES module, so require() gives { default: … }, which prints as "[object Module]". Read .default${hasOption ? ", or set esModule: false in the loader's options" : ""}.`,
      ...atModule(scene, issuer, end - use[2].length),
      fix: { title: "Read .default", edits: [{ file, start: end, end, text: ".default" }] },
    };
  }
}
