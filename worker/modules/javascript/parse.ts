import { byteLength, decodeText } from "../../files/text";
import { type Comment, parseJavaScript, SourceError } from "../../syntax/parse";
import type { Parsed, ParseInput } from "../module";
import type { Flavour } from "./analysis";
import { isModuleDeclaration } from "./esm";
import { walkProgram } from "./program";
import { settingFor } from "./settings";
import type { Edit, ScriptSummary } from "./summary";
import { Walker } from "./walker";

const GOALS: Record<string, "module" | "script" | undefined> = {
  "javascript/esm": "module",
  "javascript/dynamic": "script",
};
/** Comments are collected only where one may matter. */
const TELLING_COMMENT = /webpack[A-Z]|__PURE__|__NO_SIDE_EFFECTS__/;

/** Puts edits in order, and drops those that lie inside another. */
function settle(edits: Edit[]): Edit[] {
  const width = ({ start, end }: Edit) => (end === start ? Infinity : end - start);
  edits.sort((a, b) => a.start - b.start || (width(a) === width(b) ? 0 : width(b) - width(a)));
  let done = 0;
  return edits.filter(({ start, end }) => start >= done && ((done = end), true));
}

function analyse(input: ParseInput, source: string, flavour?: Flavour): Walker {
  const { recipe, config } = input;
  const comments: Comment[] = [];
  const goal = GOALS[recipe.type] ?? "auto";
  const program = parseJavaScript(source, {
    goal,
    jsx: recipe.parser.jsx === true,
    comments: TELLING_COMMENT.test(source) ? comments : undefined,
  });
  const declaration = program.body.find(isModuleDeclaration);
  if (declaration && recipe.parser.harmony === false)
    throw new SourceError("import and export are switched off by parser.harmony", declaration.start);
  flavour ??= goal === "module" ? "strict-esm" : declaration ? "esm" : "script";
  const walker = new Walker(input, source, comments, settingFor(config, recipe.parser, flavour));
  walkProgram(walker, program);
  if (flavour !== "script" || !walker.hasTopLevelAwait) return walker;
  // Only the walk shows a top-level await, and that makes an ES module too.
  for (const list of Object.values(input.findings) as unknown[][]) list.length = 0;
  return analyse(input, source, "esm");
}

export function parseScript(input: ParseInput): Parsed<ScriptSummary> {
  const source = decodeText(input.content).replace(/^#!/, "//");
  const walker = analyse(input, source);
  const { dependencies, references, uses, names, bailout, declarations, flavour } = walker;
  const isEsm = flavour !== "script";
  const { overrideStrict } = walker.options;
  const strict = overrideStrict ? overrideStrict === "strict" : walker.strict;
  return {
    dependencies,
    references,
    exports: !isEsm && walker.exportsEscaped ? { kind: "unknown" } : walker.exports,
    sizes: { javascript: byteLength(source) },
    async: walker.hasTopLevelAwait,
    bailout,
    declarations,
    data: {
      source,
      edits: settle(walker.edits),
      prelude: [...walker.prelude.values()].flat(),
      isEsm,
      strict,
      uses,
      names,
    },
  };
}
