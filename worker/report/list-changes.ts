/** A list, told by how it differs from the one before: each piece is a new item, or a run `[from, to]` of the old list. */
export type ListChanges<Item> = (Item | [from: number, to: number])[];

/** Items count as the same by identity, and are not themselves arrays. */
export function listChanges<Item extends object>(before: Item[], after: Item[]): ListChanges<Item> {
  const changes: ListChanges<Item> = [];
  let places: Map<Item, number> | undefined;
  let run: [number, number] | undefined;
  for (const [i, item] of after.entries()) {
    if (run && before[run[1]] === item) {
      run[1]++;
      continue;
    }
    // After an edit, one item has changed and all others are where they were.
    const isInPlace = before[i] === item;
    const isReplaced = before.length === after.length && before[i + 1] === after[i + 1];
    const at = isInPlace
      ? i
      : isReplaced
        ? undefined
        : (places ??= new Map(before.map((each, j) => [each, j]))).get(item);
    run = at === undefined ? undefined : [at, at + 1];
    changes.push(run ?? item);
  }
  return changes;
}

export function applyListChanges<Item extends object>(before: Item[], changes: ListChanges<Item>): Item[] {
  const after: Item[] = [];
  for (const change of changes) {
    if (!Array.isArray(change)) after.push(change);
    else for (let i = Math.max(0, change[0]); i < Math.min(change[1], before.length); i++) after.push(before[i]);
  }
  return after;
}
