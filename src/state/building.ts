import { create } from "zustand";
import type { Bundler, Report } from "../../worker/api";
import { failedReport } from "../../worker/report/failed";
import { createBundler } from "../client";
import { type Changes, type Files, useWorkspace, type Workspace } from "./workspace";

export interface BuildState {
  /** For `read`, `explain` and `inspect`, which answer of the latest build. */
  bundler: Bundler | undefined;
  /** The latest build, however it went. */
  report: Report | undefined;
  /** The files that `report` was built from. */
  builtFiles: Files | undefined;
  /** What the panels show: `report`, or the one before it while builds fail before they reach a module. */
  shown: Report | undefined;
  /** Whether `shown` is older than `report`.  */
  stale: boolean;
  /** This project's latest build without errors. */
  good: Report | undefined;
  building: boolean;
}

const NOTHING_BUILT = {
  bundler: undefined,
  report: undefined,
  builtFiles: undefined,
  shown: undefined,
  stale: false,
  good: undefined,
};

/** The latest build of the open project. */
export const useBuild = create<BuildState>(() => ({ ...NOTHING_BUILT, building: false }));

/** What the running build is at work on. A store of its own, because it changes often. */
export const useActivity = create<string>(() => "");

function changesBetween(before: Workspace, { files, paths }: Workspace): Changes {
  const changes = Object.create(null) as Changes;
  if (paths !== before.paths) for (const path of before.paths) if (!(path in files)) changes[path] = null;
  for (const path of paths) if (before.files[path] !== files[path]) changes[path] = files[path];
  return changes;
}

function publish(bundler: Bundler | undefined, report: Report, builtFiles: Files): void {
  const before = useBuild.getState();
  const stale = report.errors.length > 0 && report.modules.length === 0 && Boolean(before.shown?.modules.length);
  const good = report.errors.length ? before.good : report;
  useBuild.setState({
    bundler,
    report,
    builtFiles,
    stale,
    shown: stale ? before.shown : report,
    good,
    building: false,
  });
}

const useRestarts = create<number>(() => 0);

/** Gives up the running build, if there is one, and builds everything anew. */
export const restartBuild = (): void => useRestarts.setState((count) => count + 1, true);

/** A change to any of these takes a new bundler. */
const setupOf = ({ generation, hot, view }: Workspace) =>
  JSON.stringify([useRestarts.getState(), generation, hot, view.mode, view.config, view.env]);

/** A step that is seen at work twice in a row, this far apart, is given up if its own code has been edited. */
const PATROL_INTERVAL = 1500;

/** Whether the config or the loader at work is among the files that have changed. */
function isBeingEdited(activity: string, since: Workspace): boolean {
  const culprit = activity.split(" on ")[0];
  return Object.keys(changesBetween(since, useWorkspace.getState())).some((path) => culprit.endsWith(` ${path}`));
}

/** Keeps the build up to date with the open project. Edits made during a build go into the next one together. */
export function startBuilding(): void {
  let bundler: Bundler | undefined;
  let started: { setup: string; workspace: Workspace } | undefined;
  let running: symbol | undefined;

  async function build(workspace: Workspace, before: Workspace | undefined): Promise<void> {
    const turn = (running = Symbol());
    const { files, hot } = workspace;
    const { mode, config, env } = workspace.view;
    // Half-typed code often loops for ever, and its mend should not have to wait for the watchdog.
    let seen = "";
    const patrol = setInterval(() => {
      const activity = useActivity.getState();
      if (running === turn && activity === seen && isBeingEdited(activity, workspace)) restartBuild();
      seen = activity;
    }, PATROL_INTERVAL);
    let report: Report;
    try {
      if (bundler && before) await bundler.write(changesBetween(before, workspace));
      else {
        void bundler?.close();
        bundler = undefined;
        const onActivity = (activity: string) => useActivity.setState(activity, true);
        const created = await createBundler({ files, hot, mode, config, env, onActivity });
        if (running !== turn) return await created.close();
        bundler = created;
      }
      report = await bundler.build();
    } catch (error) {
      if (running !== turn) return;
      // The files were refused, so the bundler no longer has the ones that the next change is measured from.
      void bundler?.close();
      bundler = undefined;
      report = failedReport({
        code: "project-refused",
        message: error instanceof Error ? error.message : String(error),
      });
    } finally {
      clearInterval(patrol);
    }
    if (running !== turn) return;
    running = undefined;
    publish(bundler, report, files);
    catchUp();
  }

  function catchUp(): void {
    const workspace = useWorkspace.getState();
    const setup = setupOf(workspace);
    const before = started?.setup === setup ? started.workspace : undefined;
    if (!workspace.generation || (before && (running || before.files === workspace.files))) return;
    started = { setup, workspace };
    useActivity.setState("", true);
    useBuild.setState({ building: true });
    void build(workspace, before);
  }

  useRestarts.subscribe(catchUp);
  useWorkspace.subscribe((now, before) => {
    if (now.generation !== before.generation) useBuild.setState(NOTHING_BUILT);
    catchUp();
  });
  catchUp();
}
