import type { Build } from "./build";
import type { ModuleList } from "./module-list";
import type { History, Moment } from "./moment";
import { createReport } from "./report";
import type { Explanation, Inspections, Report } from "./types";

/** Makes each build's report, and keeps what later questions about it need. The code that answers them loads on demand. */
export class Reporter {
  #lists: ModuleList[] = [];
  #history: History | undefined;

  async report(build: Build): Promise<Report> {
    const report = await createReport(build, this.#lists);
    const moment: Moment = { build, report, logs: build.host.logs };
    const configured = { logs: moment.logs };
    const history = this.#history;
    if (!history) {
      this.#history = { latest: moment, configured, built: moment, emitted: moment, gzipSizes: new Map() };
      return report;
    }
    if (build.configReads !== history.latest.build.configReads) history.configured = configured;
    history.latest = moment;
    const { modules: modulesBefore } = history.built.report;
    if (report.modules.length || !report.errors.length || !modulesBefore.length) {
      history.modulesBefore = modulesBefore.length ? modulesBefore : undefined;
      history.built = moment;
    }
    if (report.assets.length || !report.errors.length) {
      const { report: before, build: earlier } = history.emitted;
      history.outputBefore = { report: before, assets: earlier.compilations.map(({ assets }) => assets) };
      history.emitted = moment;
    }
    return report;
  }

  async explain(moduleKey: string): Promise<Explanation> {
    return (await import("./explain")).explain(this.#known().built, moduleKey);
  }

  async inspect<Name extends keyof Inspections>(
    name: Name,
    ...args: Parameters<Inspections[Name]>
  ): Promise<Awaited<ReturnType<Inspections[Name]>>> {
    const inspections = (await import("./inspect")).inspectionsOf(this.#known());
    if (!Object.hasOwn(inspections, name)) throw new Error(`There is no inspection "${name}".`);
    return (inspections[name] as (...given: unknown[]) => never)(...args);
  }

  #known(): History {
    if (!this.#history) throw new Error("Nothing has been built yet.");
    return this.#history;
  }
}
