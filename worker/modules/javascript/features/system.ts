import { deprecatedSyntax, unsupported } from "../../../diagnostics/scripts";
import { constant, something } from "../../../syntax/value";
import type { Setting } from "../analysis";
import { walkImportCall } from "./import-call";

/** With `parser.system`, `System.import()` is the older spelling of `import()`. */
export function systemImport({ names, options, flavour }: Setting): void {
  if (!options.system || flavour === "strict-esm") return;
  names.define("System", { type: "object", read: (analysis, { node }) => analysis.replace(node, "({})") });
  names.define("System.import", {
    type: "function",
    value: () => something("function"),
    call(analysis, node) {
      if (node.arguments.length !== 1) return false;
      if (options.system !== "silent")
        analysis.report("warnings", deprecatedSyntax("System.import()", "import()"), node);
      return walkImportCall(analysis, { ...node, source: node.arguments[0] as never }, undefined);
    },
  });
  for (const name of ["System.register", "System.get", "System.set"]) {
    names.define(name, {
      type: "undefined",
      value: () => constant(undefined),
      read(analysis, { node }) {
        analysis.report("warnings", unsupported(name, "Use import and export."), node);
        analysis.replace(node, "(void 0)");
      },
    });
  }
}
