import fc from "fast-check";
import { expect, test } from "vitest";
import { layoutFromWebpack, layoutOf } from "../testing/chunks";
import { requireIn } from "../testing/node";
import { filesOf, projectShape } from "../testing/random-project";

const seed = Number(process.env.SEED ?? 5);
const numRuns = Number(process.env.RUNS ?? 25);

/** Runs each entry, then the work that its modules put off, one piece at a time. */
async function logsOf(output, entries) {
  const logs = [];
  const tasks = [];
  const require = requireIn(output, { log: (text) => logs.push(text), later: (...task) => tasks.push(task) });
  for (const entry of entries) require(`./${entry}.js`);
  for (const [name, task] of tasks) logs.push(`${name} gave ${await task()}`);
  return logs;
}

test.each(["development", "production"])(
  "random graphs get webpack's chunks and logs in %s",
  async (mode) => {
    const property = fc.asyncProperty(projectShape, async (shape) => {
      const files = filesOf(shape);
      const [ours, theirs] = await Promise.all([layoutOf(files, { mode }), layoutFromWebpack(files, { mode })]);
      const project = JSON.stringify(files, null, 1).replace(/-{50,}/g, ({ length }) => `${length} bytes`);
      expect(ours.errors, project).toEqual([]);
      expect(ours.layout, project).toEqual(theirs.layout);
      if (mode === "development")
        expect(Object.keys(ours.output).sort(), project).toEqual(Object.keys(theirs.output).sort());
      const entries = shape.second === "none" ? ["main"] : ["main", "second"];
      expect(await logsOf(ours.output, entries), project).toEqual(await logsOf(theirs.output, entries));
    });
    await fc.assert(property, { seed, numRuns, includeErrorInReport: true });
  },
  600_000,
);
