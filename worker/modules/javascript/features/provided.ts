import { memberAccess, toVariableName } from "../../../syntax/literals";
import { outputPath } from "../../exports";
import type { Setting } from "../analysis";
import { exportsOf, symbol } from "../holes";
import type { Hole } from "../summary";

const membersOf =
  (dependency: number, ids: string[]): Hole =>
  ({ module }) => {
    const target = module.targets[dependency];
    return memberAccess(target ? outputPath(target, ids) : ids);
  };

/** ProvidePlugin's names: each is imported into the modules that use it. */
export function providedNames({ names, config }: Setting): void {
  const provided = new Map(Object.entries(config.provided));
  for (const [name, [request, ...ids]] of provided) {
    const variable = toVariableName(`__provided_${name}__`);
    names.define(name, {
      read(analysis, { node }) {
        if (!analysis.prelude.has(variable)) {
          const extra = { block: undefined, optional: false, referenced: [ids] };
          const dependency = analysis.addDependency("provided", "esm", request, node, extra);
          analysis.names?.top.add(variable);
          analysis.prelude.set(variable, [
            "var ",
            symbol(variable),
            " = ",
            exportsOf(dependency),
            membersOf(dependency, ids),
            ";\n",
          ]);
        }
        analysis.replace(node, symbol(variable));
      },
      call: undefined,
      value: undefined,
    });
    names.allowAliasesAbove(name, (analysis, node) => analysis.walk(node), provided);
  }
}
