import { fixOf } from "../../../config/edits";
import { spellingsOf } from "../../../config/spellings";
import { MATCHED } from "../../../rules/match";
import type { Rule, RuleInput } from "../../../rules/rule";
import { holds, leavesOf } from "../conditions";
import { atRule, isUsed, nameOf, type Scene } from "../scene";
import { extensionOf } from "../survey";

const takes = ({ matchers }: Rule, input: RuleInput) => matchers.every((matcher) => holds(matcher, input));

/** Modules that differ from a real one in one respect, to tell whether a rule has any use that an earlier one leaves it. */
function variantsOf(input: RuleInput, rule: Rule): RuleInput[] {
  const { resource } = input;
  const extension = extensionOf(resource);
  const folder = resource.slice(0, resource.lastIndexOf("/"));
  const extensions = leavesOf(rule.raw.test, "")
    .flatMap(({ value }) => (value instanceof RegExp ? spellingsOf(value.source) : []))
    .flatMap((text) =>
      [...text.matchAll(/((?:\\\.\w+)+)\$?(?:\||$)/g)].map(([, ending]) => ending.replaceAll("\\", "")),
    );
  const paths = [
    `/elsewhere${resource.slice(folder.length)}`,
    ...[extension, ".other", ...extensions].map((ending) => `${folder}/other${ending}`),
  ];
  const changes: Partial<RuleInput>[] = [
    ...paths.map((path) => ({ resource: path, realResource: path })),
    { resourceQuery: "", resourceFragment: "" },
    { issuer: "/elsewhere/other.js", issuerLayer: "" },
    { issuer: "/elsewhere/other.css" },
    { dependency: input.dependency === "esm" ? "url" : "esm" },
    { attributes: undefined, descriptionData: undefined, scheme: undefined, mimetype: undefined },
  ];
  const together = Object.assign({}, ...changes.slice(paths.length), changes[0], {
    resource: `/elsewhere/other${extension}`,
  }) as Partial<RuleInput>;
  return [...changes, together].map((change) => ({ ...input, ...change }));
}

/** An entry of `oneOf` that never gets its turn, because an earlier one takes all that it would. */
export function* shadowedRule(scene: Scene) {
  for (const { oneOf } of scene.rules) {
    for (const rule of oneOf) {
      if (isUsed(scene, rule)) continue;
      for (const { module, match } of scene.samples) {
        const winner = oneOf.find(({ index }) => match.verdicts[index] === MATCHED);
        if (!winner || winner.index > rule.index || !takes(rule, match.input)) continue;
        const earlier = oneOf.filter(({ index }) => index < rule.index);
        const isLeftSome = (input: RuleInput) => takes(rule, input) && !earlier.some((each) => takes(each, input));
        if (variantsOf(match.input, rule).some(isLeftSome)) break;
        yield {
          code: "rule-shadowed",
          message: `${rule.path} would match ${nameOf(scene, module)}, but oneOf stops at its first match, which is ${winner.path}. Put the narrower rule first.`,
          ...atRule(scene, rule),
          module: module.key,
          fix: fixOf("Move it first", scene.editor.moveBefore(rule.path, winner.path)),
        };
        break;
      }
    }
  }
}
