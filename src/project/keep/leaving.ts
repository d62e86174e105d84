// The two ends of the journal: a page that closes, and the next one that starts.
import { notify } from "../../state/notices";
import { holdUnsaved, keepers, store } from "../session";
import { lastOpen, rememberOpen } from "./address";
import { dropJournal, replayJournal, writeJournal } from "./journal";

function storageIfAllowed(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

/** Leaves unsaved work for the next page, and asks before closing if that cannot be relied on. */
export function guardLeaving(): void {
  const storage = storageIfAllowed();
  const journal = () => [...keepers].map((keeper) => writeJournal(storage, keeper)).every(Boolean);
  addEventListener("beforeunload", (event) => {
    if (!journal() || [...keepers].some((keeper) => keeper.failure && keeper.unsaved.size)) event.preventDefault();
    // That was a trial, for the page may stay.
    if (storage) for (const keeper of keepers) dropJournal(storage, keeper);
  });
  addEventListener("pagehide", journal);
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted && storage) for (const keeper of keepers) dropJournal(storage, keeper);
  });
}

export async function recoverUnsaved(): Promise<void> {
  const storage = storageIfAllowed();
  if (!storage) return;
  const { copies, stranded } = await replayJournal(storage, store);
  for (const { name } of copies)
    notify(`A tab closed with unsaved edits to a project that has changed since. They are kept as "${name}".`, {
      tone: "error",
    });
  for (const { project, forget } of stranded) {
    const { id } = holdUnsaved(project, forget);
    if (lastOpen() === project.id) rememberOpen(id);
  }
}
