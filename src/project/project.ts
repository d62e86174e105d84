import type { Files, View } from "../state/workspace";

/** What a link, an import or the store hands to the page. */
export interface Project {
  name?: string;
  files: Files;
  view: View;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const MODES = ["development", "production", "none"];
const TABS = ["rules", "loaders", "chunks", "output", "problems"];
/** The key that says what is selected, for each kind of selection. */
const SELECTED_BY = new Map(Object.entries({ file: "path", module: "key", rule: "path", chunk: "id", asset: "path" }));

function isSelection(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const key = SELECTED_BY.get(value.kind as string);
  return key !== undefined && typeof value[key] === "string";
}

/** The parts of a stored view that make sense. A view is never a reason to refuse a project. */
export function readView(stored: unknown, files: Files): View {
  if (!isRecord(stored)) return {};
  const isFile = (path: unknown) => typeof path === "string" && Object.hasOwn(files, path);
  const checks: Record<string, (value: unknown) => boolean> = {
    file: isFile,
    config: isFile,
    mode: (mode) => MODES.includes(mode as string),
    tab: (tab) => TABS.includes(tab as string),
    selection: isSelection,
    env: isRecord,
    panes: (panes) => isRecord(panes) && Object.values(panes).every((pane) => typeof pane === "string"),
  };
  return Object.fromEntries(
    Object.entries(checks).flatMap(([key, ok]) => (ok(stored[key]) ? [[key, stored[key]]] : [])),
  );
}
