import type { Chunk } from "../chunks/chunk";
import { compare } from "../chunks/id-schemes";
import { referencedChunksOf } from "../chunks/query";
import { addFindings } from "../diagnostics/diagnostic";
import { sameAssetName } from "../diagnostics/output";
import { bytesOf, sameContent } from "../files/text";
import type { EmittedFile } from "../loaders/types";
import type { Module } from "../modules/module";
import { assetBytes, type Assets } from "./assets";
import type { Contents, EmitInput, ModuleOutput } from "./emission";
import type { Generator } from "./generator";
import { orderStyles } from "./stylesheet";

/** A chunk's modules, sorted into what most are and what few are. It is kept for as long as the chunk is. */
interface Survey {
  modules: Module[];
  outputs: ModuleOutput[];
  scripts: Contents["scripts"];
  needs: Set<string>;
  /** The modules that bring more than a script. */
  notable: Module[];
}

const loaderFilesOf = (module: Module) => (module.members ?? [module]).flatMap(({ built }) => built.loaded.files);

const isNotable = (module: Module, { javascript, css, files, hoisted, findings }: ModuleOutput): boolean =>
  !javascript ||
  css !== undefined ||
  [files ?? [], hoisted, findings.errors, findings.warnings, findings.advice].some((list) => list.length) ||
  (module.members ?? [module]).some(({ built }) => built.loaded.files.length);

function surveyOf(modules: Module[], outputs: ModuleOutput[]): Survey {
  const survey: Survey = { modules, outputs, scripts: [], needs: new Set(), notable: [] };
  outputs.forEach((output, i) => {
    if (output.javascript) survey.scripts.push({ module: modules[i], output, script: output.javascript });
    if (isNotable(modules[i], output)) survey.notable.push(modules[i]);
    for (const member of output.needs) survey.needs.add(member);
  });
  // Not in the order of their imports, or moving an import would change the hashes of other chunks.
  survey.scripts.sort((a, b) => compare(a.module.id!, b.module.id!));
  return survey;
}

/** Most edits change only the text of a script, and then the survey needs only that put in. @returns whether that was so */
function patch(survey: Survey, outputs: ModuleOutput[]): boolean {
  return outputs.every((output, i) => {
    const before = survey.outputs[i];
    if (output === before) return true;
    const module = survey.modules[i];
    if (survey.notable.includes(module) || isNotable(module, output)) return false;
    if ([...output.needs].join() !== [...before.needs].join()) return false;
    survey.outputs[i] = output;
    survey.scripts = survey.scripts.with(
      survey.scripts.findIndex((each) => each.module === module),
      { module, output, script: output.javascript! },
    );
    return true;
  });
}

function addFile({ name, content, info = {} }: EmittedFile, assets: Assets, { findings }: EmitInput): void {
  const present = assets.get(name);
  if (!present) assets.set(name, { content, info: { ...info } });
  else if (present.content !== content && !sameContent(assetBytes(present), bytesOf(content)))
    findings.errors.push(sameAssetName(name));
}

function currentSurveyOf(chunk: Chunk, { generated, cache }: EmitInput, generate: Generator): Survey {
  const kept = cache.get<{ survey?: Survey }>(chunk.modules, [chunk.modules.size], () => ({}));
  const modules = kept.survey?.modules ?? [...chunk.modules];
  const outputs = modules.map(
    (module) => generated.get(module) ?? generated.set(module, generate(module, chunk)).get(module)!,
  );
  return kept.survey && patch(kept.survey, outputs) ? kept.survey : (kept.survey = surveyOf(modules, outputs));
}

/** An entry that is only a stylesheet has no script, and nor has a runtime that serves only such entries. */
function dropIdleScripts(contents: Map<Chunk, Contents>): void {
  for (const [chunk, own] of contents) {
    if (own.scripts.length || !own.types.includes("javascript")) continue;
    const served = [...referencedChunksOf(chunk)].map((each) => contents.get(each)!);
    if (served.some(({ styles }) => styles.length) && served.every(({ scripts }) => !scripts.length)) own.types.shift();
  }
}

/** Generates the code of the chunks' modules where that is still to do, and takes their findings and files. */
export function gatherContents(input: EmitInput, generate: Generator, assets: Assets): Map<Chunk, Contents> {
  const { graph, chunks, generated, findings } = input;
  // What a loader emits is there even if its module turns out to be in no chunk.
  for (const { built } of graph.modules.values()) for (const file of built.loaded.files) addFile(file, assets, input);

  const contents = new Map<Chunk, Contents>();
  const taken = new Set<ModuleOutput>();
  for (const chunk of chunks.chunks) {
    const { scripts, needs, notable } = currentSurveyOf(chunk, input, generate);
    const outputs = notable.map((module) => generated.get(module)!);
    for (const output of outputs) {
      if (taken.has(output)) continue;
      taken.add(output);
      addFindings(findings, output.findings);
      for (const file of output.files ?? []) addFile(file, assets, input);
    }
    const files = notable.flatMap((module, i) => [...loaderFilesOf(module), ...(outputs[i].files ?? [])]);
    chunk.auxiliaryFiles = [...new Set(files.map(({ name }) => name))];

    const styled = notable.filter((_, i) => outputs[i].css !== undefined);
    const types: Contents["types"] =
      scripts.length || chunk.hasRuntime || chunk.entryModules.length ? ["javascript"] : [];
    if (styled.length) types.push("css");
    const styles = styled.length ? orderStyles(chunk, styled, input) : [];
    contents.set(chunk, { scripts, styles, needs, hoisted: new Set(outputs.flatMap(({ hoisted }) => hoisted)), types });
  }
  dropIdleScripts(contents);
  return contents;
}
