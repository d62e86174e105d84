import { decodeText } from "../../../files/text";
import { atModule, nameOf, quotedPattern, type Scene, textOf } from "../scene";
import { CODE_FILE, isInPackage } from "../survey";

/** `new URL("./worker.js", import.meta.url)` bundles a script only where it stands inside `new Worker(…)`. */
export function* scriptAsAsset(scene: Scene) {
  for (const { issuer, index, target } of scene.links) {
    const { category, request } = issuer.built.parsed.dependencies[index];
    const { job } = target.built.recipe;
    if (
      category !== "url" ||
      job?.type !== "asset/resource" ||
      !CODE_FILE.test(job.resource.path) ||
      isInPackage(target.built)
    )
      continue;
    const hasImports = /^import\b[^;]*?["']/m.test(decodeText(target.built.loaded.content ?? ""));
    if (!hasImports && (/\.[cm]?js$/.test(job.resource.path) || job.loaders.length)) continue;
    yield {
      code: "script-as-asset",
      message: `${nameOf(scene, target)} is copied as a file, ${hasImports ? "and its imports are not bundled" : "without being compiled"}. For a worker, write the whole of new Worker(new URL("${request}", import.meta.url)) in one expression.`,
      ...atModule(scene, issuer, textOf(scene, issuer).search(quotedPattern(request))),
    };
  }
}
