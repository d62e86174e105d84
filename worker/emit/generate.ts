import type { ChunkGraph } from "../chunks/chunk";
import type { Config } from "../config/types";
import { type Findings, messageOf, noFindings } from "../diagnostics/diagnostic";
import { generateFailed } from "../diagnostics/modules";
import { throwing } from "../modules/broken";
import type { Block } from "../modules/dependency";
import type { GenerateContext, Generated, Module } from "../modules/module";
import { RUNTIME } from "../modules/runtime-names";
import { literal } from "../syntax/literals";
import { fileName } from "./names";

export interface ModuleOutput extends Generated {
  /** The members of the runtime that its code uses. */
  needs: Set<string>;
  findings: Findings;
}

export function generateModule(module: Module, chunks: ChunkGraph, config: Config): ModuleOutput {
  const needs = new Set<string>();
  const findings = noFindings();
  const use = (member: string) => (needs.add(member), member ? `__webpack_require__.${member}` : "__webpack_require__");
  const chunkIdsOf = (block: Block) => chunks.groupOf.get(block)?.chunks.map(({ id }) => id) ?? [];
  const loadBlock = (block: Block) =>
    `Promise.all([${chunkIdsOf(block)
      .map((id) => `${use(RUNTIME.ensureChunk)}(${literal(id)})`)
      .join(", ")}])`;
  const context: GenerateContext = { config, findings, sourceMaps: undefined, use, chunkIdsOf, loadBlock, fileName };
  try {
    return { ...module.built.moduleType.generate(module, context), needs, findings };
  } catch (error) {
    const diagnostic = { ...generateFailed(module.built.recipe.label, messageOf(error)), module: module.key };
    findings.errors.push(diagnostic);
    return { ...throwing(diagnostic.message), needs, findings };
  }
}
