import { constant } from "../../../syntax/value";
import { RUNTIME } from "../../runtime-names";
import type { Analysis, Setting } from "../analysis";
import { runtime } from "../holes";

function needModule(analysis: Analysis, feature: string): void {
  analysis.uses.module = true;
  analysis.bailout ??= `it uses ${feature}`;
}

/** Code that has the module object can do anything with it, and expects what Node's has. */
export function handOverModule(analysis: Analysis): void {
  needModule(analysis, "the module object");
  analysis.loseTrackOfExports();
  const decorator = analysis.flavour === "script" ? RUNTIME.nodeModuleDecorator : RUNTIME.esmModuleDecorator;
  analysis.prelude.set("module", ["module = ", runtime(decorator), "(module);\n"]);
}

export function moduleObject({ names, flavour, options, config }: Setting): void {
  if (flavour === "strict-esm" || options.commonjs === false) return;
  names.define("module", { type: "object", read: handOverModule, assign: handOverModule });
  for (const name of ["module.id", "module.loaded"])
    names.define(name, { read: (analysis) => needModule(analysis, name) });
  if (config.hot) return;
  names.define("module.hot", {
    value: (_, members) => (members.length ? undefined : constant(undefined)),
    read: (analysis) => needModule(analysis, "module.hot"),
  });
}
