import type { Node, SimpleCallExpression } from "../../../syntax/ast";
import { literal } from "../../../syntax/literals";
import { something, stringOf } from "../../../syntax/value";
import type { Analysis, Setting } from "../analysis";
import { idOf } from "../holes";
import type { Hole } from "../summary";
import { isImportMetaOn } from "./import-meta";

/** Stands in for an `accept` callback, and takes the imports of the updated modules anew before calling it. */
const refresher =
  (accepted: number[]): Hole =>
  ({ module, imports }) => {
    const cases = accepted.flatMap((dependency) => {
      const target = module.targets[dependency];
      const refresh = target && imports?.refresh(target);
      return refresh ? [`if (outdated.indexOf(${literal(target.id)}) >= 0) ${refresh}`] : [];
    });
    const call = "return callback && callback(outdated);";
    const finish = accepted.some((dependency) => module.targets[dependency]?.async)
      ? `return Promise.all(waiting).then(function () { ${call} });`
      : call;
    return `(function (callback) { return function (outdated) { var waiting = []; ${cases.join(" ")} ${finish} }; })`;
  };

/** Turns the requests in the first argument into module ids. @returns their dependencies */
function readRequests(analysis: Analysis, kind: string, category: string, first: Node | undefined): number[] {
  const nodes = first?.type === "ArrayExpression" ? first.elements : [first];
  return nodes.flatMap((node) => {
    const request = node ? stringOf(analysis.evaluate(node)) : undefined;
    if (!node || request === undefined) return (analysis.walk(node), []);
    const dependency = analysis.addDependency(kind, category, request, node, { weak: true, referenced: [] });
    analysis.replace(node, idOf(dependency));
    return [dependency];
  });
}

function defineHot({ names }: Setting, name: string, category: string): void {
  const hotOf = (analysis: Analysis) => `${analysis.ownModule("hot updates")}.hot`;
  names.define(name, {
    type: "object",
    value: (_, members) => (members.length ? undefined : something("object")),
    read: (analysis, { node }) => analysis.replace(node, hotOf(analysis)),
  });
  for (const method of ["accept", "decline"]) {
    names.define(`${name}.${method}`, {
      call(analysis, { callee, arguments: [first, ...rest] }: SimpleCallExpression) {
        analysis.replace(callee, `${hotOf(analysis)}.${method}`);
        const dependencies = readRequests(analysis, `hot.${method}`, category, first);
        const refreshes = method === "accept" && dependencies.length > 0 && analysis.flavour !== "script";
        if (refreshes && rest.length) analysis.insert(rest[0].start, refresher(dependencies), "(");
        else if (refreshes) analysis.insert(first.end, ", ", refresher(dependencies), "()");
        analysis.walkAll(rest);
        if (refreshes && rest.length) analysis.insert(rest[0].end, ")");
      },
    });
  }
}

/** `module.hot` and `import.meta.webpackHot`, in a build that takes hot updates. */
export function hotUpdates(setting: Setting): void {
  const { config, flavour, options } = setting;
  if (!config.hot) return;
  if (flavour !== "strict-esm") defineHot(setting, "module.hot", "commonjs");
  if (isImportMetaOn(options, "webpackHot")) defineHot(setting, "import.meta.webpackHot", "esm");
}
