import { addFindings, type Diagnostic, type Findings, noFindings } from "../diagnostics/diagnostic";
import { relativePath } from "../files/paths";
import { review } from "./advice";
import type { Build, Compilation } from "./build";
import { qualify } from "./ids";
import { ModuleList } from "./module-list";
import { summariseAssets, summariseChunks, summariseOutput, summariseRules } from "./summaries";
import type { Report } from "./types";

/** Gives each diagnostic its config's ids, and its module's file if the phase that found it could not name one. */
function completeFindings(findings: Findings, { graph }: Compilation, root: string, config: number): Findings {
  const complete = (diagnostic: Diagnostic): Diagnostic => {
    const { file, module, rule } = diagnostic;
    const path = module && file === undefined ? graph.modules.get(module)?.built.recipe.job?.resource.path : undefined;
    return {
      ...diagnostic,
      ...(path?.[0] === "/" && { file: relativePath(root, path) }),
      ...(module && { module: qualify(config, module) }),
      ...(rule && { rule: qualify(config, rule) }),
    };
  };
  const { errors, warnings, advice } = findings;
  return { errors: errors.map(complete), warnings: warnings.map(complete), advice: advice.map(complete) };
}

/** @param lists by config; they carry the modules' summaries from one report to the next */
export async function createReport(build: Build, lists: ModuleList[]): Promise<Report> {
  const { compilations, configFile, dialect, milliseconds, host } = build;
  const findings = noFindings();
  addFindings(findings, build.findings);
  for (const [i, each] of compilations.entries())
    addFindings(findings, completeFindings(await review(build, each), each, host.root, i));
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
