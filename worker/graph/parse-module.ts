import { addFindings, Fault, messageOf, noFindings, positionAt } from "../diagnostics/diagnostic";
import { parseFailed } from "../diagnostics/modules";
import { describeCharacter } from "../diagnostics/text";
import { encodingAdviceOf } from "../files/encoding";
import { relativePath } from "../files/paths";
import { decodeText } from "../files/text";
import type { Loaded, LoaderServices } from "../loaders/types";
import { brokenSummary, brokenType } from "../modules/broken";
import type { Dependency } from "../modules/dependency";
import type { Built, ModuleType, Recipe } from "../modules/module";
import { SourceError } from "../syntax/parse";
import { placeIn } from "./place";

const LONGEST_EXCERPT = 100;

function describeFailure(error: unknown, recipe: Recipe, loaded: Loaded, { host }: LoaderServices) {
  if (error instanceof Fault) return { ...placeIn(host, { recipe, loaded }), ...error.diagnostic };
  const resource = recipe.job ? relativePath(host.root, recipe.job.resource.path).slice(0, 200) : recipe.label;
  const ran = loaded.steps
    .filter(({ output }) => output !== undefined)
    .map(({ loader }) => recipe.job!.loaders[loader].name);
  if (!(error instanceof SourceError))
    return { ...parseFailed(resource, recipe.type, messageOf(error), ran), ...placeIn(host, { recipe, loaded }) };
  const text = decodeText(loaded.content ?? "");
  const { line, column } = positionAt(text, error.offset);
  const from = error.offset - Math.min(column - 1, LONGEST_EXCERPT / 2);
  const excerpt = text
    .slice(from, from + LONGEST_EXCERPT)
    .split(/\r?\n/)[0]
    .trim();
  // oxlint-disable-next-line no-control-regex -- a binary file has nothing worth quoting
  const quoted = excerpt && !/[\0-\x08\ufffd]/.test(excerpt) ? `\n> ${excerpt}` : "";
  return {
    ...parseFailed(
      resource,
      recipe.type,
      `${describeCharacter(text[error.offset]) ?? error.message} (${line}:${column})${quoted}`,
      ran,
    ),
    ...placeIn(host, { recipe, loaded }, error.offset, excerpt),
  };
}

/** Parses a module's content. One that failed to load or to parse becomes a module that throws. */
export function parseModule(
  recipe: Recipe,
  moduleType: ModuleType | Fault,
  loaded: Loaded,
  services: LoaderServices,
): Built {
  const { host, config, resolvers } = services;
  const findings = noFindings();
  let built: Built | undefined;
  try {
    if (moduleType instanceof Fault) throw moduleType;
    const { content } = loaded;
    if (content !== undefined)
      built = {
        recipe,
        moduleType,
        loaded,
        findings,
        parsed: moduleType.parse({ recipe, content, loaded, config, files: host.files, resolvers, findings }),
      };
  } catch (error) {
    findings.errors.push(describeFailure(error, recipe, loaded, services));
  }
  addFindings(findings, loaded.findings);
  const encoding =
    recipe.job && !recipe.type.startsWith("asset") && encodingAdviceOf(host.files, host.root, recipe.job.resource.path);
  if (encoding) findings.advice.push(encoding);
  for (const list of [findings.errors, findings.warnings, findings.advice]) {
    for (let i = 0; i < list.length; i++) list[i] = { ...placeIn(host, { recipe, loaded }), ...list[i] };
  }
  built ??= {
    recipe,
    moduleType: brokenType as ModuleType,
    loaded,
    findings,
    parsed: brokenSummary(findings.errors.at(-1)!.message),
  };
  // What loaders ask for comes after the code's own dependencies, and the code never mentions it.
  for (const dependency of (loaded.dependencies ?? []) as Dependency[]) {
    built.parsed.dependencies.push(dependency);
    built.parsed.pure &&= dependency.buildTime;
  }
  return built;
}
