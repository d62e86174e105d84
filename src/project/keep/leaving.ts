// The two ends of the journal: a page that closes, and the next one that starts.
import { notify } from "../../state/notices";
import { holdUnsaved, keepers, store } from "../session";
import { replayJournal, storageIfAllowed, writeJournal } from "./journal";

/** Leaves unsaved work for the next page, and asks before closing if that cannot be relied on. */
export function guardLeaving(): void {
  const journal = () => [...keepers].map((keeper) => writeJournal(storageIfAllowed(), keeper)).every(Boolean);
  addEventListener("beforeunload", (event) => {
    if (!journal() || [...keepers].some((keeper) => keeper.failure && keeper.unsaved.size)) event.preventDefault();
  });
  // Phones close pages without "beforeunload".
  addEventListener("pagehide", journal);
}

export async function recoverUnsaved(): Promise<void> {
  const storage = storageIfAllowed();
  if (!storage) return;
  const { copies, stranded } = await replayJournal(storage, store);
  for (const { name } of copies)
    notify(`A tab closed with unsaved edits to a project that has changed since. They are kept as "${name}".`, {
      tone: "error",
    });
  stranded.forEach(holdUnsaved);
}
