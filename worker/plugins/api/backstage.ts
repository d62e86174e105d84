import type { GraphSources } from "../../graph/build-graph";
import type { Host } from "../../host/host";
import type { Loaded } from "../../loaders/types";
import type { BuildState } from "../state";
import { AssetStore } from "./assets";
import { Entries } from "./entries";
import { Dependencies } from "./file-dependencies";
import { Runtimes } from "./runtime-module";
import type { Supervisor } from "./supervisor";
import { Views } from "./views";

export const BACKSTAGE = Symbol("backstage");

/** What built-in plugins and the driver can reach behind a compilation. */
export class Backstage {
  readonly build: BuildState;
  readonly sources: GraphSources;
  readonly views: Views;
  readonly assets: AssetStore;
  readonly dependencies: Dependencies;
  readonly entries = new Entries();
  readonly runtimes = new Runtimes();
  /** The results of the loaders that have started in this build. */
  readonly loading: Loaded[] = [];

  constructor(build: BuildState, sources: GraphSources, host: Host, supervisor: Supervisor) {
    this.build = build;
    this.sources = sources;
    this.views = new Views(build, host);
    this.assets = new AssetStore(build, () => supervisor.current);
    this.dependencies = new Dependencies(build, host.files);
  }

  /** Has the loader at work run again in every build. After an `await` it could be any that has not finished. */
  forgetCurrentLoader(): void {
    const caller = this.views.host.callers.current;
    for (const loaded of this.loading)
      if (caller ? loaded.steps.at(-1)?.logs === caller.logs : loaded.content === undefined) loaded.cacheable = false;
  }
}
