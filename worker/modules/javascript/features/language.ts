import { constant } from "../../../syntax/value";
import type { Analysis, Setting } from "../analysis";

/** Code in a string can use any variable in reach. */
function callEval(analysis: Analysis): false {
  analysis.bailout ??= "it calls eval()";
  analysis.evalOwners.add(analysis.owner ?? "");
  if (analysis.flavour === "script") {
    Object.assign(analysis.uses, { module: true, exports: true });
    analysis.loseTrackOfExports();
  }
  return false;
}

/** The free names that JavaScript itself gives a meaning. */
export function language({ names, flavour }: Setting): void {
  names.define("undefined", { value: (_, members) => (members.length ? undefined : constant(undefined)) });
  names.define("RegExp", { value: (_, members) => (members.length ? undefined : constant(RegExp)) });
  names.define("eval", { call: callEval });
  if (flavour !== "script") names.define("this", { read: (analysis, { node }) => analysis.replace(node, "undefined") });
}
