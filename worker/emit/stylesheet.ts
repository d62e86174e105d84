import { ReplaceSource } from "webpack-sources";
import type { Chunk } from "../chunks/chunk";
import { entryGroupOf, runtimesOf } from "../chunks/query";
import type { Options } from "../config/types";
import { styleOrderConflict } from "../diagnostics/output";
import { textOf } from "../modules/code";
import type { Code, Module } from "../modules/module";
import { PUBLIC_PATH_MARK } from "../modules/runtime-names";
import type { Emission, EmitInput } from "./emission";
import { measure, type Part } from "./parts";

/** Browsers ignore an `@import` that follows any other rule. */
const ONLY_IMPORTS = /^(?:\s*@import\s(?:"[^"]*"|'[^']*'|\([^"'()]*\)|[^;"'{])*;)+\s*$/;

const CHARSET = /^@charset "[^"]*";\n?/;

/** Merges the orders that a chunk's groups have for its styles, and warns where they disagree. */
export function orderStyles(chunk: Chunk, modules: Module[], { config, findings, generated }: EmitInput): Module[] {
  const queues = [...chunk.groups].map(({ order }) =>
    modules.filter((module) => order.has(module)).sort((a, b) => order.get(a)! - order.get(b)!),
  );
  const ordered = new Set<Module>();
  const blockersOf = (module: Module) =>
    new Set(queues.flatMap((queue) => queue.slice(0, Math.max(0, queue.indexOf(module)))));
  while (queues.length > 1 && queues.some((queue) => queue.length)) {
    const heads = queues.flatMap((queue) => queue[0] ?? []);
    const next = heads.reduce((best, head) => (blockersOf(head).size < blockersOf(best).size ? head : best));
    const passed = Array.from(blockersOf(next), ({ built }) => built.recipe.label);
    if (passed.length && !(config.cssLoading as Options | undefined)?.ignoreOrder)
      findings.warnings.push(styleOrderConflict(String(chunk.name ?? chunk.id), next.built.recipe.label, passed));
    ordered.add(next);
    for (const queue of queues) if (queue.includes(next)) queue.splice(queue.indexOf(next), 1);
  }
  const all = [...new Set([...ordered, ...(queues[0] ?? []), ...modules])];
  const imports = all.filter((module) => ONLY_IMPORTS.test(textOf(generated.get(module)!.css!)));
  return [...new Set([...imports, ...all])];
}

/** Fills in the public path, and takes out the `@charset`, which only counts at the very top of a file. */
function finished(code: Code, publicPath: string): Code {
  const valueOf = (text: string) => (text === PUBLIC_PATH_MARK ? publicPath : "");
  const pattern = new RegExp(`${CHARSET.source}|${PUBLIC_PATH_MARK}`, "g");
  if (typeof code === "string") return code.replace(pattern, valueOf);
  const replaced = new ReplaceSource(code);
  for (const { index, 0: text } of textOf(code).matchAll(pattern))
    replaced.replace(index, index + text.length - 1, valueOf(text));
  return replaced;
}

export function renderStylesheet(chunk: Chunk, emission: Emission): Part[] {
  const { config, names, cache } = emission;
  const [runtime = chunk] = runtimesOf(chunk);
  const template = entryGroupOf(runtime)?.entry?.publicPath ?? config.output.publicPath;
  const publicPath = () => (template === "auto" ? names.pathToRoot(chunk, "css") : names.fill(template));
  const outputs = emission.contentsOf(chunk).styles.map((module) => emission.outputOf(module));
  const charset = outputs.some(({ css }) => CHARSET.test(textOf(css!))) ? '@charset "UTF-8";\n' : "";
  const parts = outputs.flatMap((output) => {
    const text = textOf(output.css!);
    const path = text.includes(PUBLIC_PATH_MARK) ? publicPath() : "";
    const part = cache.get(output, [path], () => measure(finished(output.css!, path)));
    return text.endsWith("\n") ? [part] : [part, "\n"];
  });
  return [charset, ...parts];
}
