import { create } from "zustand";
import type { Bundler, FileContent, Report } from "../../worker/api";
import { createBundler } from "../client";
import { type Files, useWorkspace } from "./workspace";

export interface BuildState {
  /** For `read`, `explain` and `inspect`, which answer of the latest build. */
  bundler: Bundler | undefined;
  report: Report | undefined;
  building: boolean;
}

/** The latest build of the open project. */
export const useBuild = create<BuildState>(() => ({ bundler: undefined, report: undefined, building: false }));

function changesBetween(before: Files, after: Files): Record<string, FileContent | null> {
  const changes: Record<string, FileContent | null> = {};
  for (const path of Object.keys(before)) if (!Object.hasOwn(after, path)) changes[path] = null;
  for (const path of Object.keys(after)) if (before[path] !== after[path]) changes[path] = after[path];
  return changes;
}

/** Keeps the build up to date with the open project. Edits made during a build go into the next one together. */
export function startBuilding(): void {
  let built: { setup: string; files: Files } | undefined;
  const catchUp = async () => {
    const {
      generation,
      files,
      view: { mode, config },
    } = useWorkspace.getState();
    const setup = JSON.stringify([generation, mode, config]);
    let { bundler } = useBuild.getState();
    if (useBuild.getState().building || (built?.setup === setup && built.files === files)) return;
    useBuild.setState({ building: true });
    if (bundler && built?.setup === setup) await bundler.write(changesBetween(built.files, files));
    else {
      await bundler?.close();
      bundler = await createBundler({ files, mode, config });
    }
    built = { setup, files };
    useBuild.setState({ bundler, report: await bundler.build(), building: false });
    await catchUp();
  };
  useWorkspace.subscribe(() => void catchUp());
  void catchUp();
}
