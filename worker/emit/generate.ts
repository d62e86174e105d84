import { CachedSource } from "webpack-sources";
import type { Chunk } from "../chunks/chunk";
import { messageOf, noFindings } from "../diagnostics/diagnostic";
import { generateFailed } from "../diagnostics/modules";
import { throwing } from "../modules/broken";
import type { Block } from "../modules/dependency";
import type { GenerateContext, Generated, Module, Script } from "../modules/module";
import { RUNTIME } from "../modules/runtime-names";
import { literal } from "../syntax/literals";
import type { EmitInput, ModuleOutput } from "./emission";
import { fileName } from "./names";

export type { ModuleOutput };

type Input = Pick<EmitInput, "chunks" | "config">;

function chunksOf(block: Block, { chunks }: Input): Chunk[] {
  const group = chunks.groupOf.get(block);
  if (!group?.entryChunk) return group?.chunks.filter((chunk) => !chunk.hasRuntime) ?? [];
  return [group.entryChunk, ...group.chunks.filter((chunk) => chunk !== group.entryChunk)];
}

/** Has a module's text and map worked out once, however often its chunk is rendered. */
const remembering = (script: Script): Script =>
  typeof script.code === "string" ? script : { ...script, code: new CachedSource(script.code) };

export function generateModule(
  module: Module,
  input: Input,
  sourceMaps?: GenerateContext["sourceMaps"],
  binds = false,
): ModuleOutput {
  let bindings: ModuleOutput["bindings"];
  const bind = binds ? (name: string, value: string) => void (bindings ??= new Map()).set(name, value) : undefined;
  const needs = new Set<string>();
  const hoisted: string[] = [];
  const findings = noFindings();
  const use = (member: string) => (needs.add(member), member ? `__webpack_require__.${member}` : "__webpack_require__");
  const chunkIdsOf = (block: Block) => chunksOf(block, input).map(({ id }) => id);
  const loadBlock = (block: Block) => {
    const priority = block.fetchPriority ? `, ${literal(block.fetchPriority)}` : "";
    const loads = chunkIdsOf(block).map((id) => `${use(RUNTIME.ensureChunk)}(${literal(id)}${priority})`);
    return loads.length > 1 ? `Promise.all([${loads.join(", ")}])` : (loads[0] ?? "Promise.resolve()");
  };
  const hoist = (statement: string) => void hoisted.push(statement);
  const runsFor = (entries: string[]) => {
    const ids = new Set(entries.map((name) => input.chunks.entrypoints.get(name)!.runtimeChunk!.id));
    return Array.from(ids, (id) => `${use(RUNTIME.runtimeId)} === ${literal(id)}`).join(" || ");
  };
  const { config } = input;
  const context = { config, findings, sourceMaps, use, chunkIdsOf, loadBlock, runsFor, fileName, hoist, bind };

  let generated: Generated;
  try {
    generated = module.built.moduleType.generate(module, context);
  } catch (error) {
    const diagnostic = { ...generateFailed(module.built.recipe.label, messageOf(error)), module: module.key };
    findings.errors.push(diagnostic);
    generated = throwing(diagnostic.message);
  }
  const { files } = generated;
  const javascript = generated.javascript && remembering(generated.javascript);
  const css = generated.css === undefined ? undefined : remembering({ code: generated.css }).code;
  return { javascript, css, files, needs, hoisted, findings, bindings, evaluated: false, entries: {} };
}
