import type { Chunk } from "../chunks/chunk";
import { outerEdgesOf } from "../chunks/query";
import type { Module } from "../modules/module";
import { RUNTIME } from "../modules/runtime-names";
import { literal } from "../syntax/literals";
import type { Emission } from "./emission";
import { captionOf, functionHead, USE_STRICT } from "./factories";
import { measure, type Part } from "./parts";
import { prefetchesOf, runnableEntriesOf, scriptsBefore } from "./startup";

const SEES_ALL_MODULES = [RUNTIME.modules, RUNTIME.cache, RUNTIME.interceptors, RUNTIME.entryId];

/** The entry module whose code can stand in the chunk as it is, because nothing could tell that it has no factory. */
export function inlinableEntryOf(
  chunk: Chunk,
  reachable: Set<Chunk>,
  needs: Set<string>,
  emission: Emission,
): Module | undefined {
  const entry = runnableEntriesOf(chunk, emission).at(-1);
  if (!entry || !chunk.modules.has(entry) || scriptsBefore(chunk, emission).length) return undefined;
  const { javascript, evaluated } = emission.outputOf(entry);
  if (
    evaluated ||
    javascript!.moduleName ||
    javascript!.usesThis ||
    SEES_ALL_MODULES.some((member) => needs.has(member))
  )
    return undefined;
  for (const other of reachable) {
    if (other !== chunk && other.entryModules.includes(entry)) return undefined;
    for (const module of other.modules)
      for (const { target } of outerEdgesOf(module)) if (target === entry) return undefined;
  }
  return entry;
}

/** @param isolated whether other code in the chunk must be kept from the entry's variables */
export function inlineStartupOf(
  chunk: Chunk,
  entry: Module,
  { isolated, inStrictCode }: { isolated: boolean; inStrictCode: boolean },
  emission: Emission,
): Part[] {
  const { config, cache } = emission;
  const { code, exportsName, strict } = emission.outputOf(entry).javascript!;
  const earlier = runnableEntriesOf(chunk, emission).filter((module) => module !== entry);
  const alias =
    exportsName && exportsName !== "__webpack_exports__" ? `var ${exportsName} = __webpack_exports__;\n` : "";
  const directive = strict && !inStrictCode ? USE_STRICT : "";
  const wrapped = isolated || alias || directive;
  return [
    earlier.map(({ id }) => `__webpack_require__(${literal(id)});\n`).join(""),
    `var __webpack_exports__ = {};\n${captionOf(entry, config)}`,
    wrapped ? `(${functionHead(config)}${directive}${alias}` : "",
    cache.get(entry, [code], () => measure(code)),
    `${wrapped ? "\n})();" : ""}\n${prefetchesOf(chunk, emission)}`,
  ];
}
