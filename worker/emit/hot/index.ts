/*
 * Hot updates. Each runtime knows the name of the manifest that leads on from its own build. The next build writes that
 * manifest and one script, which holds every module that has changed, whichever chunk it is in.
 */
import type { Id } from "../../chunks/chunk";
import { workerChunksOf } from "../../chunks/query";
import { joinCode, textOf } from "../../modules/code";
import type { Code } from "../../modules/module";
import { RUNTIME } from "../../modules/runtime-names";
import { literal } from "../../syntax/literals";
import type { Assets } from "../assets";
import type { Emission, ModuleOutput, Runtime } from "../emission";
import { factoryOf } from "../factories";
import { createRuntime } from "../runtime";
import { LOADING_PIECES } from "../runtime/loading";
import { noteNeeds } from "../runtime/piece";
import { STOCKED, updatesGlobalOf } from "./pieces";
import { type Difference, differenceOf, type Snapshot, snapshotOf } from "./snapshot";

export { HOT_PIECES } from "./pieces";

/** The pieces that hold tables of chunks, and that can safely run again. */
const REPLACEABLE = new Set(["script names", "stylesheet names", "chunk loader", "stylesheet loader"]);
/** Members that the program sets, which no piece defines. */
const UNDEFINED_AT_FIRST: string[] = [RUNTIME.require, RUNTIME.nonce, RUNTIME.uncaughtError, RUNTIME.entryId];

interface History {
  hash: string | undefined;
  snapshots: Map<Id, Snapshot>;
  /** The latest update's files. */
  files: Map<string, Code>;
}

function runtimeUpdateOf(runtime: Runtime, before: Snapshot, after: Snapshot): string {
  const loadedFromStart = ({ chunks }: Snapshot, id: Id) => chunks.get(id)?.hasScript === false;
  const marks = [...new Set([...before.chunks.keys(), ...after.chunks.keys()])].flatMap((id) => {
    const entry = `__webpack_require__.ic[${literal(id)}]`;
    if (loadedFromStart(after, id)) return [`${entry} = 0;`];
    return loadedFromStart(before, id) || !after.chunks.has(id) ? [`delete ${entry};`] : [];
  });
  const pieces = LOADING_PIECES.filter(({ name }) => REPLACEABLE.has(name)).map((piece) => piece.render(runtime));
  return [
    `__webpack_require__.h = function () { return ${literal(runtime.names.fullHash())}; };`,
    `__webpack_require__.hmrF = ${literal(after.manifest)};`,
    ...marks,
    ...pieces.filter(Boolean).map((code) => `(function () {\n${code.trimEnd()}\n})();`),
  ].join("\n");
}

function scriptOf(runtime: Runtime, { changed, moved, removed, styles }: Difference, runtimeUpdate: string): Code {
  const { chunk, chunkLoading, config } = runtime;
  const table = (outputs: Map<Id, ModuleOutput>) =>
    [...outputs].flatMap(([id, output]) => [`\n${literal(id)}: `, factoryOf(output, config), ",\n"]);
  const hoisted = new Set([...changed.values(), ...moved.values()].flatMap((output) => output.hoisted));
  const updates = updatesGlobalOf(runtime);
  const openings: Record<string, string | undefined> = {
    import: "export default",
    require: "module.exports =",
    "async-node": "module.exports =",
  };
  return joinCode([
    ...Array.from(hoisted, (statement) => `${statement}\n`),
    openings[chunkLoading || ""] ?? `(${updates} = ${updates} || {})[${literal(chunk.id)}] =`,
    " {\nmodules: {",
    ...table(changed),
    "},\nmoved: {",
    ...table(moved),
    `},\nremoved: ${literal(removed)},\nstyles: ${literal(styles)},\n`,
    `runtime: function (__webpack_require__) {\n${runtimeUpdate}\n}\n};\n`,
  ]);
}

interface Step {
  runtime: Runtime;
  before: Snapshot;
  after: Snapshot;
  difference: Difference;
}

/** Why an update cannot be applied at all. */
function obstacleOf({ runtime, before, after }: Step, steps: Step[]): string | undefined {
  if (before.fixedPieces !== after.fixedPieces)
    return "The runtime has changed, as it does with shared or remote modules.";
  const workers = workerChunksOf(runtime.chunk);
  const stale = steps.find((step) => workers.has(step.runtime.chunk) && step.difference.changed.size);
  return stale && `A worker runs ${[...stale.difference.changed.keys()][0]}, and takes no updates.`;
}

function addUpdate(step: Step, steps: Step[], files: History["files"]): void {
  const { runtime, before, after, difference } = step;
  const runtimeUpdate = runtimeUpdateOf(runtime, before, after);
  const needs = new Set([...difference.changed.values()].flatMap((output) => [...output.needs]));
  noteNeeds(runtimeUpdate, needs);
  const manifest = literal({
    script: before.script,
    needs: [...needs].filter((member) => !STOCKED.includes(member) && !UNDEFINED_AT_FIRST.includes(member)),
    obstacle: obstacleOf(step, steps),
  });
  files.set(before.manifest, runtime.chunkLoading === "import" ? `export default ${manifest};` : manifest);
  const script = scriptOf(runtime, difference, runtimeUpdate);
  files.set(before.script, runtime.mapped ? script : textOf(script));
}

/** Adds the files that lead from the last build without errors to this one. */
export function emitHotUpdate(emission: Emission, assets: Assets): void {
  const history = emission.cache.get("hot updates", [], (): History => ({
    hash: undefined,
    snapshots: new Map(),
    files: new Map(),
  }));
  const hash = emission.names.fullHash();
  if (hash !== history.hash && !emission.findings.errors.length) {
    const { snapshots } = history;
    Object.assign(history, { hash, snapshots: new Map(), files: new Map() });
    const steps: Step[] = [];
    for (const chunk of emission.chunks.chunks.filter(({ hasRuntime }) => hasRuntime)) {
      const runtime = createRuntime(chunk, emission);
      const [before, after] = [snapshots.get(chunk.id), snapshotOf(runtime)];
      history.snapshots.set(chunk.id, after);
      if (before) steps.push({ runtime, before, after, difference: differenceOf(before, after) });
    }
    for (const step of steps) addUpdate(step, steps, history.files);
  }
  for (const [name, content] of history.files) assets.set(name, { content, info: { hotModuleReplacement: true } });
}
