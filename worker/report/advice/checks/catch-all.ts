import { fixOf } from "../../../config/edits";
import type { Rule } from "../../../rules/rule";
import { isSelective } from "../conditions";
import { makesUrl } from "../loader-facts";
import { atRule, nameOf, type Scene } from "../scene";
import { CODE_FILE, extensionOf, type Sample } from "../survey";

/** The rule that turned a module into a file or a URL, if it is one that takes whatever it does not exclude. */
function catcherOf({ job, match }: Sample): Rule | undefined {
  const typing = job.type.startsWith("asset") ? match.matched.findLast(({ raw }) => raw.type) : undefined;
  return [typing, job.loaders.find(makesUrl)?.rule].find((rule) => rule && !rule.isDefault && !isSelective(rule));
}

function exclude({ editor }: Scene, rule: Rule, pattern: string) {
  const path = `${rule.path}.exclude`;
  const written = editor.source.find(path)?.text;
  if (!rule.raw.exclude) return editor.append(rule.path, `exclude: ${pattern}`);
  return Array.isArray(rule.raw.exclude)
    ? editor.append(path, pattern)
    : editor.replace(path, `[${written}, ${pattern}]`);
}

/** A fallback rule that also takes code or data URIs. */
export function* catchAll(scene: Scene) {
  for (const sample of scene.samples) {
    const { module, job, match } = sample;
    const rule = catcherOf(sample);
    if (!rule) continue;
    const where = { ...atRule(scene, rule), module: module.key };
    const extension = extensionOf(job.resource.path);
    if (match.input.scheme === "data" && (job.type !== "asset/inline" || job.loaders.length)) {
      const code = `{ not: ${scene.editor.quote("data")} }`;
      yield {
        code: "catch-all",
        message: `${rule.path} takes whatever it does not exclude, and that includes data URIs such as ${nameOf(scene, module)}, which would otherwise stay as they are. Add scheme: ${code}.`,
        ...where,
        fix: fixOf("Leave data URIs alone", scene.editor.set(rule.path, "scheme", code)),
      };
    } else if (
      (CODE_FILE.test(extension) || extension === ".json") &&
      match.input.dependency !== "url" &&
      !job.resource.query
    ) {
      yield {
        code: "catch-all",
        message: `${rule.path} takes whatever it does not exclude, so ${nameOf(scene, module)} is treated as an asset, and its importer gets a URL in place of its exports. Exclude ${extension} files.`,
        ...where,
        fix: fixOf(`Exclude ${extension} files`, exclude(scene, rule, `/\\${extension}$/`)),
      };
    }
  }
}
