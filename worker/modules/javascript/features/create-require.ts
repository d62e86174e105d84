import { unsupported } from "../../../diagnostics/scripts";
import { parentOf } from "../../../files/paths";
import type { CallExpression, Node } from "../../../syntax/ast";
import { stringOf } from "../../../syntax/value";
import type { Analysis, FreeName, Setting } from "../analysis";
import { NameTree } from "../names";
import { defineRequire, lacking } from "./require";

/** The path or file URL that an argument spells: a string, or `new URL(string, string)`. */
function locationOf(analysis: Analysis, node: Node): string | undefined {
  const isUrl = node.type === "NewExpression" && node.callee.type === "Identifier" && node.callee.name === "URL";
  const [target, base] = (isUrl ? node.arguments : [node]).map((each) => stringOf(analysis.evaluate(each)));
  if (target === undefined || (!isUrl && target.startsWith("/"))) return target;
  return URL.canParse(target, base) ? decodeURIComponent(new URL(target, base).pathname) : undefined;
}

/** `createRequire(import.meta.url)` gives a `require` that is followed like the usual one. */
export function createdRequire(setting: Setting): void {
  const option = setting.options.createRequire ?? setting.config.platform.node;
  if (!option || setting.flavour === "script") return;
  const [, name = "createRequire", from = "module"] =
    /^(\S+) from (\S+)$/.exec(typeof option === "string" ? option : "") ?? [];
  const byFolder = new Map<string, FreeName>();
  const warned = new WeakSet<Node>();

  const isCreateRequire = (analysis: Analysis, { callee }: CallExpression) => {
    const binding = callee.type === "Identifier" ? analysis.scope.get(callee.name) : undefined;
    if (binding?.kind !== "import" || binding.ids[0] !== name) return false;
    return analysis.dependencies[binding.dependency].request.replace(/^node:/, "") === from;
  };

  setting.resultOf = (analysis, node) => {
    if (!isCreateRequire(analysis, node)) return undefined;
    const location = node.arguments.length === 1 ? locationOf(analysis, node.arguments[0]) : undefined;
    if (location === undefined) {
      if (!warned.has(node))
        analysis.report(
          "warnings",
          unsupported(`This call of ${name}()`, "Give it import.meta.url, or another fixed path."),
          node,
        );
      warned.add(node);
      return undefined;
    }
    analysis.bailout ??= `it calls ${name}()`;
    const folder = parentOf(location);
    if (!byFolder.has(folder)) {
      const names = new NameTree<Analysis>();
      defineRequire(names, folder);
      names.define("require.main", lacking(`main of a require made by ${name}()`, "Use import.meta.main."));
      byFolder.set(folder, names.members.get("require")!);
    }
    return byFolder.get(folder);
  };
}
