import fc from "fast-check";
import { expect, test } from "vitest";
import { applyListChanges, listChanges } from "./list-changes";

const items = Array.from({ length: 12 }, (_, id) => ({ id }));

test("the changes turn any list into any other", () => {
  fc.assert(
    fc.property(fc.shuffledSubarray(items), fc.shuffledSubarray(items), (before, after) => {
      expect(applyListChanges(before, listChanges(before, after))).toEqual(after);
    }),
    { seed: 1 },
  );
});

test("one changed item is all that is sent", () => {
  expect(listChanges(items, items.with(5, { id: 99 }))).toEqual([[0, 5], { id: 99 }, [6, 12]]);
});
