import { addFindings, noFindings } from "../diagnostics/diagnostic";
import { assetSize } from "../emit/assets";
import { joinPath, relativePath } from "../files/paths";
import type { Recipe } from "../modules/module";
import type { Build, Compilation } from "./build";
import type { ModuleSummary, OutputSummary, Report } from "./types";

export const assetPath = ({ config }: Compilation, name: string): string =>
  joinPath(config.output.path, name.replace(/[?#].*/s, ""));

export function summariseModule({ key, label, type, job }: Recipe, root: string): ModuleSummary {
  const resource = job ? relativePath(root, job.resource.path) + job.resource.query + job.resource.fragment : label;
  return { key, resource, type, loaders: job?.loaders.map(({ name }) => name) ?? [] };
}

function summariseOutput(compilation: Compilation): OutputSummary {
  const { name, output, platform } = compilation.config;
  const entries = Array.from(compilation.chunks.entrypoints, ([entry, { chunks }]) => ({
    name: entry,
    files: chunks.flatMap(({ files }) => files.map((file) => assetPath(compilation, file))),
  }));
  return {
    name,
    path: output.path,
    publicPath: typeof output.publicPath === "string" ? output.publicPath : "auto",
    module: output.module,
    web: platform.document !== false,
    entries,
  };
}

export function createReport(build: Build): Report {
  const { compilations, configFile, dialect, milliseconds, host } = build;
  const findings = noFindings();
  for (const each of [build, ...compilations]) addFindings(findings, each.findings);
  return {
    ...findings,
    modules: compilations.flatMap(({ graph }) =>
      Array.from(graph.modules.values(), ({ built }) => summariseModule(built.recipe, host.root)),
    ),
    assets: compilations.flatMap((each) =>
      Array.from(each.assets, ([name, asset]) => ({ name, path: assetPath(each, name), size: assetSize(asset) })),
    ),
    outputs: compilations.map(summariseOutput),
    configFile,
    dialect,
    milliseconds,
  };
}
