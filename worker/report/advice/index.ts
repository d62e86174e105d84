import { unsupportedIn } from "../../config/unsupported";
import type { Findings } from "../../diagnostics/diagnostic";
import { shelfVersionAdvice } from "../../packages/versions";
import type { Build, Compilation } from "../build";
import { type Survey, surveyOf } from "./survey";

/** A project of nothing but ES modules and default options gives no check anything to look at. */
function isPlain({ config, findings }: Compilation, { links, splitters, mixers }: Survey): boolean {
  const { module, resolve, origin } = config;
  const options = [
    module.rules.length,
    module.noParse,
    resolve.alias,
    resolve.modules,
    unsupportedIn(origin.raw).length,
  ];
  return ![
    links.length,
    splitters.length,
    mixers.length,
    findings.errors.length,
    findings.warnings.length,
    ...options,
  ].some(Boolean);
}

/** A finished build's findings, with advice added and with each failed parse told which rules nearly matched. */
export async function review(build: Build, compilation: Compilation): Promise<Findings> {
  const survey = surveyOf(compilation.graph);
  const findings = isPlain(compilation, survey)
    ? compilation.findings
    : await (await import("./checks")).runChecks(build, compilation, survey);
  const versions = compilation === build.compilations[0] ? await shelfVersionAdvice(build.host) : [];
  return { ...findings, advice: [...findings.advice, ...versions] };
}
