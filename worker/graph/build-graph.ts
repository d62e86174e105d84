import { addFindings, type Diagnostic, type Findings } from "../diagnostics/diagnostic";
import { createModule, type Module, type Recipe } from "../modules/module";
import { Barrels } from "./barrels";
import type { ModuleCache, Slot, Workshop } from "./cache";
import type { Factory, Outcome } from "./factory";
import type { Entry, EntryRequest, Graph } from "./graph";
import { Pacer } from "./pacer";
import { placeIn } from "./place";

export interface GraphSources {
  factory: Factory;
  cache: Pick<ModuleCache, "get">;
  workshop: Workshop;
}

/** A module or an entry: something whose dependencies have targets. */
type Asker = Module | Entry;

interface Wanted {
  recipe: Recipe;
  /** The dependencies that wait for it. */
  askers: Asker[];
  indices: number[];
}

const MODULES_PER_ANNOUNCEMENT = 256;
const MODULES_PER_LOOK_AT_CLOCK = 16;

const settled = <T>(values: (T | Promise<T>)[]): T[] | Promise<T[]> =>
  values.some((value) => value instanceof Promise) ? Promise.all(values) : (values as T[]);

const issuerOf = (asker: Asker): Module | undefined => ("built" in asker ? asker : undefined);

/**
 * Builds the modules that the entries lead to, a level at a time. Within a level work runs side by side, but its results
 * are taken in order, so the graph does not depend on which loader finished first.
 */
class GraphBuilder {
  readonly modules = new Map<string, Module>();
  #sources: GraphSources;
  #findings: Findings;
  #slots = new Map<Module, Slot>();
  #wanted = new Map<string, Wanted>();
  /** The dependencies to resolve next, as indices by module. */
  #opened = new Map<Module, number[]>();
  #barrels: Barrels | undefined;
  #pacer = new Pacer();

  constructor(sources: GraphSources, findings: Findings) {
    this.#sources = sources;
    this.#findings = findings;
    const { sideEffects, providedExports } = sources.workshop.services.config.optimization;
    if (sideEffects && providedExports) this.#barrels = new Barrels((module, index) => this.#open(module, index));
  }

  async addEntry(request: EntryRequest): Promise<Entry> {
    const entry: Entry = { ...request, targets: request.dependencies.map(() => undefined) };
    const { factory } = this.#sources;
    const outcomes = await settled(
      entry.dependencies.map((each) => factory.outcomeOf(each, undefined, entry.options.layer)),
    );
    outcomes.forEach((outcome, index) => {
      if (outcome && "error" in outcome) this.#findings.errors.push(outcome.error);
      else if (outcome) this.#want(entry, index, outcome);
    });
    return entry;
  }

  async run(): Promise<void> {
    while (this.#wanted.size || this.#opened.size) {
      await this.#buildWanted();
      await this.#resolveOpened();
    }
  }

  #open(module: Module, index: number): void {
    (this.#opened.get(module) ?? this.#opened.set(module, []).get(module)!).push(index);
  }

  #want(asker: Asker, index: number, recipe: Recipe): void {
    const known = this.modules.get(recipe.key);
    if (known) return this.#connect(asker, index, known);
    const wanted = this.#wanted.get(recipe.key);
    if (!wanted) return void this.#wanted.set(recipe.key, { recipe, askers: [asker], indices: [index] });
    wanted.askers.push(asker);
    wanted.indices.push(index);
  }

  #connect(asker: Asker, index: number, target: Module): void {
    asker.targets[index] = target;
    this.#barrels?.connected(issuerOf(asker), index, target);
  }

  async #buildWanted(): Promise<void> {
    const { cache, workshop } = this.#sources;
    const level = [...this.#wanted.values()];
    this.#wanted = new Map();
    const started: (Slot | Promise<Slot>)[] = [];
    for (const { recipe } of level) {
      if ((this.modules.size + started.length) % MODULES_PER_ANNOUNCEMENT === 0)
        workshop.services.host.platform.announce("reading the modules");
      started.push(cache.get(recipe, workshop));
      if (started.length % MODULES_PER_LOOK_AT_CLOCK === 0 && this.#pacer.isDue) await this.#pacer.pause();
    }
    const slots = await settled(started);
    level.forEach(({ askers, indices }, i) => {
      const module = createModule(slots[i].built, issuerOf(askers[0]));
      const { dependencies } = module.built.parsed;
      this.modules.set(module.key, module);
      this.#slots.set(module, slots[i]);
      addFindings(this.#findings, module.built.findings);
      module.targets = dependencies.map(() => undefined);
      if (dependencies.length && !this.#barrels?.adopt(module))
        this.#opened.set(
          module,
          dependencies.map((_, index) => index),
        );
      askers.forEach((asker, j) => this.#connect(asker, indices[j], module));
    });
  }

  async #resolveOpened(): Promise<void> {
    const level = [...this.#opened];
    this.#opened = new Map();
    const outcomes = await settled(
      level.map(([module, indices]) => settled(indices.map((index) => this.#outcomeOf(module, index)))),
    );
    level.forEach(([module, indices], i) => {
      let hasFaults = false;
      outcomes[i].forEach((outcome, j) => {
        if (outcome && !("error" in outcome)) this.#want(module, indices[j], outcome);
        hasFaults ||= outcome !== undefined && ("error" in outcome || outcome.warning !== undefined);
      });
      if (hasFaults) this.#reportFaults(module, indices, outcomes[i]);
    });
  }

  #outcomeOf(module: Module, index: number): Outcome | Promise<Outcome> {
    const { factory, workshop } = this.#sources;
    const { layoutStamp } = workshop.services.host.files;
    const slot = this.#slots.get(module)!;
    if (slot.resolved?.factory !== factory || slot.resolved.layoutStamp !== layoutStamp)
      slot.resolved = { factory, layoutStamp, recipes: [] };
    const { recipes } = slot.resolved;
    if (recipes[index] && !factory.hooks.volatile) return recipes[index];
    // A failed download is worth another try, and errors are rare enough to work out again.
    const keep = (outcome: Outcome) => (outcome && !("error" in outcome) ? (recipes[index] = outcome) : outcome);
    const outcome = factory.outcomeOf(module.built.parsed.dependencies[index], module.built.recipe);
    return outcome instanceof Promise ? outcome.then(keep) : keep(outcome);
  }

  /** A request that a module makes several times is one fault, and only a warning if every one is optional. */
  #reportFaults({ built }: Module, indices: number[], outcomes: Outcome[]): void {
    const { host } = this.#sources.workshop.services;
    const failures = new Map<string, { error: Diagnostic; optional: boolean }>();
    outcomes.forEach((outcome, i) => {
      const {
        request,
        category,
        start,
        optional = false,
        buildTime,
        mayBeMissing,
      } = built.parsed.dependencies[indices[i]];
      // A loader that asked for a module has had the error itself.
      if (!outcome || buildTime || mayBeMissing) return;
      const known = failures.get(category + request);
      if (!("error" in outcome)) {
        if (outcome.warning) this.#findings.warnings.push({ ...placeIn(host, built, start), ...outcome.warning });
      } else if (known) known.optional &&= optional;
      else
        failures.set(category + request, {
          error: { ...placeIn(host, built, start, request), ...outcome.error },
          optional,
        });
    });
    for (const { error, optional } of failures.values()) this.#findings[optional ? "warnings" : "errors"].push(error);
  }
}

export async function buildGraph(requests: EntryRequest[], sources: GraphSources, findings: Findings): Promise<Graph> {
  const builder = new GraphBuilder(sources, findings);
  const entries: Entry[] = [];
  for (const request of requests) entries.push(await builder.addEntry(request));
  await builder.run();
  return { entries, modules: builder.modules };
}
