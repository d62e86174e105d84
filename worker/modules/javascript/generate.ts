import { propertyKey } from "../../syntax/literals";
import { editSource, joinCode } from "../code";
import type { Reference } from "../dependency";
import { importedBy, isExportUsed, isReexport } from "../exports";
import { throwMissing } from "../interop";
import type { Code, GenerateContext, Generated, Module } from "../module";
import { RUNTIME } from "../runtime-names";
import { requestAt } from "./holes";
import { type Access, Imports, inPlaceOf } from "./imports";
import { type Link, OWN_EXPORTS, OWN_MODULE, type Part, type ScriptSummary } from "./summary";

type Script = Module<ScriptSummary>;

function fill(parts: Part[], link: Link): string {
  let text = "";
  for (const part of parts)
    text += typeof part === "string" ? part : typeof part === "function" ? part(link) : link.reference(part);
  return text;
}

function generateBody(module: Script, link: Link): Code[] {
  const { source, edits, prelude } = module.built.parsed.data;
  const filled = edits.map(({ start, end, parts }) => ({ start, end, text: fill(parts, link) }));
  return [fill(prelude, link), editSource(module, source, filled, link.context)];
}

function generateEsm(module: Script, context: GenerateContext): Code[] {
  const imports = new Imports(context);
  const evaluated = module.edges
    .filter(({ dependency, target }) => dependency.kind === "import" && imports.add(target))
    .map(({ target }) => target);
  const access = (dependency: number, ids: string[]): Access => {
    const exported = importedBy(module, dependency, ids);
    return exported
      ? imports.access(exported)
      : { code: throwMissing(requestAt(module, dependency)), isMember: false, hasCall: true };
  };
  const link: Link = {
    module,
    context,
    symbol: (name) => name,
    reference: (ref: Reference) => inPlaceOf(ref, access(ref.dependency, ref.ids)),
  };
  const body = generateBody(module, link);

  const getters: string[] = [];
  for (const [name, source] of module.provided!.names) {
    if (!isExportUsed(module, name)) continue;
    const value = isReexport(source) ? access(source.dependency, source.ids).code : source.local!;
    getters.push(
      `  ${propertyKey(module.exportNames?.get(name) ?? name)}: ${context.config.output.environment.arrowFunction ? `() => ${value}` : `function () { return ${value}; }`}`,
    );
  }
  let head = !module.usage || module.usage.whole ? `${context.use(RUNTIME.markNamespace)}(${OWN_EXPORTS});\n` : "";
  if (getters.length) head += `${context.use(RUNTIME.defineGetters)}(${OWN_EXPORTS}, {\n${getters.join(",\n")}\n});\n`;
  let stars = "";
  for (const dependency of module.built.parsed.exports.stars!) {
    if (module.targets[dependency]?.provided?.open !== false)
      stars += `${context.use(RUNTIME.exportAll)}(${OWN_EXPORTS}, ${access(dependency, []).code});\n`;
  }
  const code = [head, imports.declareCaches(), imports.declare(evaluated), stars, ...body];
  if (!module.async) return code;
  return [
    `${context.use(RUNTIME.asyncModule)}(${OWN_MODULE}, async function (__webpack_wait__, __webpack_done__) { try {\n`,
    ...code,
    `\n__webpack_done__();\n} catch (error) { __webpack_done__(error, true); } });`,
  ];
}

export function generateScript(module: Script, context: GenerateContext): Generated {
  const { isEsm, strict, uses } = module.built.parsed.data;
  const code = isEsm
    ? generateEsm(module, context)
    : generateBody(module, { module, context, symbol: (name) => name, reference: () => "undefined" });
  const ownModule = uses.ownModule || (isEsm && module.async);
  const ownExports = uses.ownExports || isEsm;
  if (ownModule && uses.module) code.unshift(`var module = ${OWN_MODULE};\n`);
  if (ownExports && uses.exports) code.unshift(`var exports = ${OWN_EXPORTS};\n`);
  const moduleName = ownModule ? OWN_MODULE : uses.module ? "module" : undefined;
  const exportsName = ownExports ? OWN_EXPORTS : uses.exports ? "exports" : undefined;
  return { javascript: { code: joinCode(code), moduleName, exportsName, strict, usesThis: uses.this } };
}
