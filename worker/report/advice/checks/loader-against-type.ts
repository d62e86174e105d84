import { fixOf } from "../../../config/edits";
import type { Diagnostic } from "../../../diagnostics/diagnostic";
import { decodeText } from "../../../files/text";
import { factsOf, gaveScript, LANGUAGE_NAMES, makesUrl, originOf } from "../loader-facts";
import { atModule, atRule, nameOf, type Scene, textOf } from "../scene";
import { CODE_FILE, extensionOf, type Sample } from "../survey";
import { addAfter } from "../use-list";

const FATES: [type: RegExp, fate: string][] = [
  [/^asset\/inline$/, "put in a data URI in place of the file"],
  [/^asset\/(?:source|bytes)$/, "handed to the importer as if it were the file's content"],
  [/^asset/, "emitted in place of the file"],
  [/^json$/, "parsed as JSON"],
  [/^css/, "parsed as CSS"],
  [/^webassembly/, "read as WebAssembly"],
];

function scriptMisread(scene: Scene, { module, job, match }: Sample, fate: string): Diagnostic {
  const { editor } = scene;
  const [loader] = job.loaders;
  const typing = match.matched.findLast(({ raw }) => raw.type);
  const isUrl = typing?.isDefault && match.input.dependency === "url";
  const source = isUrl
    ? "a url() or new URL() gets that type by default"
    : typing?.isDefault
      ? `${extensionOf(job.resource.path) || "such"} files have that type whatever their loaders`
      : `${typing?.path ?? "its request"} sets that type`;
  const head = `${loader.name} (from ${originOf(loader)}) ${CODE_FILE.test(job.resource.path) ? `compiles ${nameOf(scene, module)}` : `turns ${nameOf(scene, module)} into JavaScript`}, which is then ${fate}, because its type is "${job.type}": ${source}.`;
  const where = {
    ...(loader.rule
      ? atRule(scene, loader.rule)
      : typing?.isDefault === false
        ? atRule(scene, typing)
        : atModule(scene, module)),
    module: module.key,
  };
  const say = (remedy: string, fix?: Diagnostic["fix"]) => ({
    code: "loader-against-type",
    message: `${head} ${remedy}`,
    ...where,
    fix,
  });
  const set = (key: string, code: string) =>
    fixOf(`Set ${key}: ${code}`, loader.rule && editor.set(loader.rule.path, key, code));

  if (!loader.rule) return say('Start the request with "!!", which also drops the type that rules give.');
  if (isUrl) {
    const code = `{ not: ${editor.quote("url")} }`;
    return say(
      makesUrl(loader)
        ? `Replace ${loader.name} with type: "asset/resource", or add dependency: ${code}.`
        : `Add dependency: ${code} to the rule.`,
      set("dependency", code),
    );
  }
  const auto = editor.quote("javascript/auto");
  if (typing && typing.index <= loader.rule.index && !job.resource.query)
    return say(
      typing === loader.rule ? "Keep the loader or the type, not both." : `Add type: ${auto} to the rule.`,
      set("type", auto),
    );
  const { query } = job.resource;
  const unless = `{ not: /${query.replace(/\W/g, "\\$&")}/ }`;
  if (query && !loader.rule.raw.resourceQuery)
    return say(
      `Every rule that matches applies: use oneOf, or add resourceQuery: ${unless}.`,
      set("resourceQuery", unless),
    );
  return say("Every rule that matches applies: put the two in a oneOf, or exclude the file from one.");
}

function notScript(scene: Scene, { module, job }: Sample): Diagnostic {
  const [loader] = job.loaders;
  const gives = factsOf(loader)?.gives;
  const needed = gives === "css" ? ["style-loader", "css-loader"] : gives === "html" ? ["html-loader"] : undefined;
  const remedy = needed
    ? `Add ${needed.join(" and ")} to its left${gives === "css" ? ', or set type: "css/auto" with experiments.css' : ""}.`
    : 'Have it return code such as `export default …`, or set type: "asset/source" on the rule.';
  return {
    code: "loader-against-type",
    message: `${loader.name} is the last loader to run on ${nameOf(scene, module)}, and what it gives is ${gives ? LANGUAGE_NAMES[gives] : "not JavaScript"}, but the module's type is "${job.type}". ${remedy}`,
    ...(loader.rule ? atRule(scene, loader.rule) : atModule(scene, module)),
    module: module.key,
    fix: needed
      ? fixOf(`Add ${needed.join(" and ")}`, addAfter(scene, loader, needed))
      : fixOf(
          "Import the result as text",
          loader.rule && scene.editor.set(loader.rule.path, "type", scene.editor.quote("asset/source")),
        ),
  };
}

/** The last loader gives one language, and the module's type reads another. */
export function* loaderAgainstType(scene: Scene) {
  for (const sample of scene.samples) {
    const { module, job } = sample;
    const typing = sample.match.matched.findLast(({ raw }) => raw.type);
    // A script is meant to be compiled, unless another rule asks for its text.
    const wantsText = job.type === "asset/source" && job.loaders[0]?.rule !== typing;
    if (!job.loaders.length || (CODE_FILE.test(job.resource.path) && !wantsText)) continue;
    const fate = FATES.find(([type]) => type.test(job.type))?.[1];
    const isScript = CODE_FILE.test(job.resource.path)
      ? decodeText(module.built.loaded.content ?? "") !== textOf(scene, module)
      : gaveScript(module, 0);
    if (fate && isScript) yield scriptMisread(scene, sample, fate);
    else if (!fate && !isScript && module.built.findings.errors.some(({ code }) => code === "parse-failed"))
      yield notScript(scene, sample);
  }
}
