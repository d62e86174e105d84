// A page that is closing cannot wait for IndexedDB. So it leaves what is unsaved in localStorage, which is
// synchronous, and the next page to start carries it over.
import type { FileContent } from "../../../worker/api";
import { type Changes, changesBetween, withChanges } from "../changes";
import { contentFromJson, contentToJson, type FileJson } from "../links/file-json";
import { type Keeper, newId } from "./keeper";
import { FORMAT, type Header, type ProjectStore, type Saved } from "./store";

const PREFIX = "packlens:unsaved:";

interface Entry {
  format: number;
  header: Header;
  changes: [string, FileJson | null][];
}

/** @returns whether nothing would be lost if the page ended now */
export function writeJournal(storage: Storage | undefined, keeper: Keeper): boolean {
  const changes = [...keeper.unsaved];
  if (!changes.length) return true;
  const entry: Entry = {
    format: FORMAT,
    header: keeper.header,
    changes: changes.map(([path, content]) => [path, content === null ? null : contentToJson(content)]),
  };
  try {
    storage?.setItem(PREFIX + keeper.journalId, JSON.stringify(entry));
    return storage !== undefined;
  } catch {
    return false;
  }
}

/** For a page that stays after all. */
export function dropJournal(storage: Storage, keeper: Keeper): void {
  storage.removeItem(PREFIX + keeper.journalId);
}

const journalKeys = (storage: Storage) =>
  Array.from({ length: storage.length }, (_, at) => storage.key(at)!).filter((key) => key.startsWith(PREFIX));

function readEntry(text: string | null): { header: Header; changes: Changes } | undefined {
  try {
    const { format, header, changes } = JSON.parse(text ?? "") as Entry;
    const read = changes.map(([path, json]) => [path, json === null ? null : contentFromJson(json)] as const);
    const isWhole = read.every(([path, content]) => typeof path === "string" && content !== undefined);
    if (format !== FORMAT || !isWhole || typeof header.id !== "string" || typeof header.name !== "string")
      return undefined;
    return { header, changes: new Map(read as [string, FileContent | null][]) };
  } catch {
    return undefined;
  }
}

export interface Recovery {
  /** Projects that were saved as copies, because the original has changed since. */
  copies: Header[];
  /** Projects that the store would not take. Their entries stay until `forget` is called. */
  stranded: { project: Saved; forget: () => void }[];
}

/** Saves what closed pages left behind. An entry that this version cannot read is left as it is. */
export async function replayJournal(storage: Storage, store: ProjectStore): Promise<Recovery> {
  const recovery: Recovery = { copies: [], stranded: [] };
  for (const key of journalKeys(storage)) {
    const entry = readEntry(storage.getItem(key));
    if (!entry) continue;
    const forget = () => storage.removeItem(key);
    let project: Saved = { ...entry.header, files: withChanges({}, entry.changes) };
    try {
      const stored = await store.load(project.id);
      project = { ...project, files: withChanges(stored?.files ?? {}, entry.changes) };
      const isOvertaken = stored !== undefined && stored.updated > entry.header.updated;
      if (changesBetween(stored?.files ?? {}, project.files).size) {
        const header = isOvertaken
          ? { ...entry.header, id: newId(), name: `${project.name} (recovered)` }
          : entry.header;
        const base = isOvertaken ? undefined : stored?.files;
        const outcome = await store.save({ header, changes: changesBetween(base ?? {}, project.files), base });
        if (outcome !== "saved") continue;
        if (isOvertaken) recovery.copies.push(header);
      }
      forget();
    } catch {
      recovery.stranded.push({ project, forget });
    }
  }
  return recovery;
}
