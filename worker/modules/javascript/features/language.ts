import { constant } from "../../../syntax/value";
import type { Setting } from "../analysis";

/** The free names that JavaScript itself gives a meaning. */
export function language({ names, flavour }: Setting): void {
  names.define("undefined", { value: (_, members) => (members.length ? undefined : constant(undefined)) });
  names.define("eval", {
    call(analysis) {
      analysis.bailout ??= "it calls eval()";
      analysis.declarations = undefined;
      return false;
    },
  });
  if (flavour !== "script") names.define("this", { read: (analysis, { node }) => analysis.replace(node, "undefined") });
}
