import type { Config } from "../../config/types";
import { topLevelAwaitRefused } from "../../diagnostics/scripts";
import { joinResource } from "../../files/paths";
import { byteLength, decodeText } from "../../files/text";
import { settle } from "../../syntax/edits";
import { type Comment, parseJavaScript } from "../../syntax/parse";
import type { Parsed, ParseInput, Recipe } from "../module";
import type { Flavour } from "./analysis";
import { isModuleDeclaration } from "./esm";
import { walkProgram } from "./program";
import { settingFor } from "./settings";
import type { ScriptSummary } from "./summary";
import { Walker } from "./walker";

const GOALS: Record<string, "module" | "script" | undefined> = {
  "javascript/esm": "module",
  "javascript/dynamic": "script",
};
/** Comments are collected only where one may matter. */
const MAGIC_COMMENT = /(?:webpack|rspack)[A-Z]/;

function analyse(input: ParseInput, source: string): Walker {
  const { recipe, config } = input;
  const comments: Comment[] = [];
  const goal = GOALS[recipe.type] ?? "auto";
  const program = parseJavaScript(source, {
    goal,
    jsx: recipe.parser.jsx === true,
    comments: MAGIC_COMMENT.test(source) ? comments : undefined,
  });

  const walkAs = (flavour: Flavour) => {
    const walker = new Walker(input, source, comments, settingFor(config, recipe.parser, flavour));
    walkProgram(walker, program);
    return walker;
  };
  if (recipe.parser.harmony === false) return walkAs("script");
  const walker = walkAs(goal === "module" ? "strict-esm" : program.body.some(isModuleDeclaration) ? "esm" : "script");
  if (walker.flavour !== "script" || !(walker.hasTopLevelAwait || walker.usesImportMeta)) return walker;
  // Only the walk shows a top-level await or import.meta, and they make an ES module too.
  for (const list of Object.values(input.findings) as unknown[][]) list.length = 0;
  return walkAs("esm");
}

/** Whether `module.noParse` covers a module. */
export function isUnparsed({ job }: Recipe, { module: { noParse } }: Config): boolean {
  if (!noParse || !job) return false;
  const request = [...job.loaders.map((loader) => loader.request), joinResource(job.resource)].join("!");
  return [noParse].flat().some((test) => {
    if (typeof test === "string") return request.startsWith(test);
    return typeof test === "function" ? test(request) : request.search(test) >= 0;
  });
}

const unparsed = (source: string): Parsed<ScriptSummary> => ({
  dependencies: [],
  references: [],
  exports: { kind: "unknown" },
  sizes: { javascript: byteLength(source) },
  data: {
    source,
    edits: [],
    prunable: [],
    prelude: [],
    isEsm: false,
    strict: false,
    uses: { module: true, exports: true, this: true, ownModule: false, ownExports: false },
    names: undefined,
  },
});

export function parseScript(input: ParseInput): Parsed<ScriptSummary> {
  const source = decodeText(input.content).replace(/^#!/, "//");
  if (isUnparsed(input.recipe, input.config)) return unparsed(source);
  const walker = analyse(input, source);
  const { dependencies, references, uses, names, declarations, flavour, exports, reads, hasTopLevelAwait } = walker;
  const isEsm = flavour !== "script";
  const { overrideStrict } = walker.options;
  const strict = overrideStrict ? overrideStrict === "strict" : walker.strict;
  if (hasTopLevelAwait && input.config.experiments.topLevelAwait === false)
    input.findings.errors.push(topLevelAwaitRefused());
  return {
    dependencies,
    references,
    exports: !isEsm && walker.exportsEscaped ? { ...exports, kind: "unknown", names: undefined } : exports,
    sizes: { javascript: byteLength(source) },
    async: hasTopLevelAwait,
    // What is required in a function counts too, as it does in webpack.
    pure:
      walker.pure &&
      !exports.forwards &&
      dependencies.every(({ kind, block }) => kind === "import" || kind === "require" || block),
    bailout: walker.bailout ?? (strict ? undefined : "it is not in strict mode"),
    declarations,
    reads: reads.length ? reads : undefined,
    data: {
      source,
      edits: settle(walker.edits),
      prunable: walker.prunable,
      prelude: [...walker.prelude.values()].flat(),
      isEsm,
      strict,
      uses,
      names,
    },
  };
}
