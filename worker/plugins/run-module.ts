import { Buffer } from "buffer";
import { RawSource } from "webpack-sources";
import { Fault, noFindings } from "../diagnostics/diagnostic";
import { createModule } from "../modules/module";
import { type ExecuteOptions, executeGraph } from "../nested/execute";
import { graphFrom } from "../nested/nested-builds";
import { BACKSTAGE, type Compilation } from "./api/compilation";

/**
 * Builds a request with the config's rules and runs it, for a plugin that needs its exports. The files that it makes
 * become assets.
 * @throws Fault with the first error in what it leads to
 */
export async function runModule(compilation: Compilation, request: string, options: ExecuteOptions): Promise<unknown> {
  const { build, sources, views } = compilation[BACKSTAGE];
  const findings = noFindings();
  const graph = await graphFrom({ kind: "template", category: "esm", request, start: 0 }, sources, findings);

  // Its modules are listed with the build's own, in no chunk, so that their rules and loaders can be explained.
  const { modules } = build.graph;
  const added = [...graph.modules.values()].filter(({ key }) => !modules.has(key));
  for (const { key, built, issuer } of added) modules.set(key, createModule(built, issuer && modules.get(issuer.key)));
  for (const { key, targets } of added)
    modules.get(key)!.targets = targets.map((target) => target && modules.get(target.key));
  views.forgetFacts();

  if (findings.errors.length) throw new Fault(findings.errors[0]);
  const known = new Set(build.findings.warnings.map((warning) => JSON.stringify(warning)));
  build.findings.warnings.push(...findings.warnings.filter((warning) => !known.has(JSON.stringify(warning))));
  return executeGraph(graph, views.host, build.config, options, ({ name, content, info }) => {
    if (!build.assets.has(name)) compilation.emitAsset(name, new RawSource(Buffer.from(content)), info);
  });
}
