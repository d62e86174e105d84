import type { ImportAccount } from "../../../worker/api";
import { useBuild } from "../../state/building";
import { reveal, select } from "../../state/workspace";
import { isBuilt, type Model, pathOf, uriOf } from "../documents";
import { monaco } from "../monaco";
import { code, link, markdown } from "./markdown";

async function importAt(model: Model, position: monaco.Position): Promise<ImportAccount | undefined> {
  const { bundler, stale } = useBuild.getState();
  if (stale || !isBuilt(model)) return;
  return bundler?.inspect("importAt", pathOf(model.uri), model.getOffsetAt(position)).catch(() => undefined);
}

const rangeOf = (model: Model, { start, end }: ImportAccount) =>
  monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));

function describe({ module, followed, rules: matched }: ImportAccount): monaco.IMarkdownString {
  if (!followed)
    return markdown("This request was not followed: nothing uses what it passes on, and it has no side effects.");
  if (!module) return markdown("This request led to no module.");
  const selection = { kind: "module", key: module.key } as const;
  const rules = useBuild.getState().shown!.rules.filter(({ id, isDefault }) => !isDefault && matched.includes(id));
  const loaders = module.loaders.toReversed().map(code).join(", then ");
  return markdown(
    `Resolves to ${link(module.resource, selection, "rules")}`,
    [
      `- Type: ${code(module.type)}`,
      `- Loaders: ${loaders ? `${loaders} (${link("see them run", selection, "loaders")})` : "none"}`,
      `- Rules: ${rules.map(({ id, path }) => link(path, { kind: "rule", path: id }, "rules")).join(", ") || "none of yours"}`,
    ].join("\n"),
  );
}

monaco.languages.registerHoverProvider(
  { scheme: "project" },
  {
    async provideHover(model, position) {
      const found = await importAt(model, position);
      return found && { range: rangeOf(model, found), contents: [describe(found)] };
    },
  },
);

monaco.languages.registerDefinitionProvider(
  { scheme: "project" },
  {
    async provideDefinition(model, position) {
      const found = await importAt(model, position);
      if (found?.module?.file === undefined) return;
      const uri = uriOf(found.module.file).with({ query: found.module.key });
      return [{ uri, range: new monaco.Range(1, 1, 1, 1), originSelectionRange: rangeOf(model, found) }];
    },
  },
);

monaco.editor.registerEditorOpener({
  openCodeEditor(_, uri) {
    if (uri.scheme !== "project" || !uri.query) return false;
    select({ kind: "module", key: uri.query });
    reveal(pathOf(uri));
    return true;
  },
});
