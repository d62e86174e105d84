import { addFindings, type Diagnostic, type Findings, noFindings } from "../diagnostics/diagnostic";
import { review } from "./advice";
import type { Build } from "./build";
import { qualify } from "./ids";
import { ModuleList } from "./module-list";
import { summariseAssets, summariseChunks, summariseOutput, summariseRules } from "./summaries";
import type { Report } from "./types";

function qualifyFindings(config: number, findings: Findings): Findings {
  if (!config) return findings;
  const inConfig = (diagnostic: Diagnostic): Diagnostic => ({
    ...diagnostic,
    module: diagnostic.module && qualify(config, diagnostic.module),
    rule: diagnostic.rule && qualify(config, diagnostic.rule),
  });
  const { errors, warnings, advice } = findings;
  return { errors: errors.map(inConfig), warnings: warnings.map(inConfig), advice: advice.map(inConfig) };
}

/** @param lists by config; they carry the modules' summaries from one report to the next */
export async function createReport(build: Build, lists: ModuleList[]): Promise<Report> {
  const { compilations, configFile, dialect, milliseconds, host } = build;
  const findings = noFindings();
  addFindings(findings, build.findings);
  for (const [i, each] of compilations.entries()) addFindings(findings, qualifyFindings(i, await review(build, each)));
  const modules = compilations.map(({ graph }, i) => (lists[i] ??= new ModuleList(i)).update(graph, host.root));
  const assets = compilations.map(summariseAssets);
  return {
    ...findings,
    // `concat` copies a long list many times faster than `flat`.
    modules: ([] as Report["modules"]).concat(...modules),
    rules: compilations.flatMap(summariseRules),
    chunks: compilations.flatMap((each, i) => summariseChunks(each, i, assets[i])),
    assets: assets.flat(),
    outputs: compilations.map(summariseOutput),
    configFile,
    dialect,
    rebuilt: compilations.reduce((sum, { rebuilt }) => sum + rebuilt.size, 0),
    milliseconds,
  };
}
