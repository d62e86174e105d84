import { addFindings, type Diagnostic, type Findings } from "../diagnostics/diagnostic";
import { createModule, type Module, type Recipe } from "../modules/module";
import type { ModuleCache, Slot, Workshop } from "./cache";
import type { Factory, Outcome } from "./factory";
import type { Entry, EntryRequest, Graph } from "./graph";
import { placeIn } from "./place";

export interface GraphSources {
  factory: Factory;
  cache: Pick<ModuleCache, "get">;
  workshop: Workshop;
}

/** A place in the graph that waits for a module. */
interface Socket {
  targets: (Module | undefined)[];
  index: number;
}

interface Wanted {
  recipe: Recipe;
  issuer: Module | undefined;
  sockets: Socket[];
}

const MODULES_PER_ANNOUNCEMENT = 256;

const settled = <T>(values: (T | Promise<T>)[]): T[] | Promise<T[]> =>
  values.some((value) => value instanceof Promise) ? Promise.all(values) : (values as T[]);

function outcomesOf(slot: Slot, { factory, workshop }: GraphSources): Outcome[] | Promise<Outcome[]> {
  const { layoutStamp } = workshop.services.host.files;
  if (slot.resolved?.factory === factory && slot.resolved.layoutStamp === layoutStamp && !factory.hooks.volatile)
    return slot.resolved.outcomes;
  const { recipe, parsed } = slot.built;
  const keep = (outcomes: Outcome[]) => {
    // A failed download is worth another try, and errors are rare enough to work out again.
    slot.resolved = outcomes.some((outcome) => outcome && "error" in outcome)
      ? undefined
      : { factory, layoutStamp, outcomes };
    return outcomes;
  };
  const outcomes = settled(parsed.dependencies.map((dependency) => factory.outcomeOf(dependency, recipe)));
  return outcomes instanceof Promise ? outcomes.then(keep) : keep(outcomes);
}

/** A request that a module makes several times is one fault, and only a warning if every one is optional. */
function reportFailures(module: Module, outcomes: Outcome[], { workshop }: GraphSources, findings: Findings): void {
  const failures = new Map<string, { error: Diagnostic; optional: boolean }>();
  outcomes.forEach((outcome, i) => {
    const { request, category, start, optional = false, buildTime, mayBeMissing } = module.built.parsed.dependencies[i];
    // A loader that asked for a module has had the error itself.
    if (!outcome || buildTime || mayBeMissing) return;
    if (!("error" in outcome)) {
      if (outcome.warning)
        findings.warnings.push({ ...placeIn(workshop.services.host, module.built, start), ...outcome.warning });
      return;
    }
    const known = failures.get(category + request);
    if (known) known.optional &&= optional;
    else
      failures.set(category + request, {
        error: { ...placeIn(workshop.services.host, module.built, start, request), ...outcome.error },
        optional,
      });
  });
  for (const { error, optional } of failures.values()) findings[optional ? "warnings" : "errors"].push(error);
}

/**
 * Builds the modules that the entries lead to, a level at a time. Within a level work runs side by side, but its results
 * are taken in order, so the graph does not depend on which loader finished first.
 */
export async function buildGraph(requests: EntryRequest[], sources: GraphSources, findings: Findings): Promise<Graph> {
  const { factory, cache, workshop } = sources;
  const modules = new Map<string, Module>();
  let wanted = new Map<string, Wanted>();
  const connect = (targets: Socket["targets"], outcomes: Outcome[], issuer: Module | undefined) => {
    let failed = false;
    outcomes.forEach((recipe, index) => {
      targets[index] = undefined;
      if (!recipe || "error" in recipe) return void (failed ||= recipe !== undefined);
      failed ||= recipe.warning !== undefined;
      targets[index] = modules.get(recipe.key);
      if (targets[index]) return;
      if (!wanted.has(recipe.key)) wanted.set(recipe.key, { recipe, issuer, sockets: [] });
      wanted.get(recipe.key)!.sockets.push({ targets, index });
    });
    return failed;
  };

  const entries = requests.map((request): Entry => ({ ...request, targets: [] }));
  for (const { dependencies, options, targets } of entries) {
    const outcomes = await settled(
      dependencies.map((dependency) => factory.outcomeOf(dependency, undefined, options.layer)),
    );
    connect(targets, outcomes, undefined);
    for (const outcome of outcomes) if (outcome && "error" in outcome) findings.errors.push(outcome.error);
  }

  let count = 0;
  while (wanted.size) {
    const level = [...wanted.values()];
    wanted = new Map();
    const slots = await settled(
      level.map(({ recipe }) => {
        if (count++ % MODULES_PER_ANNOUNCEMENT === 0) workshop.services.host.platform.announce("reading the modules");
        return cache.get(recipe, workshop);
      }),
    );
    const made = level.map(({ issuer, sockets }, i) => {
      const module = createModule(slots[i].built, issuer);
      modules.set(module.key, module);
      for (const { targets, index } of sockets) targets[index] = module;
      return module;
    });
    const outcomes = await settled(slots.map((slot) => outcomesOf(slot, sources)));
    made.forEach((module, i) => {
      addFindings(findings, module.built.findings);
      if (connect(module.targets, outcomes[i], module)) reportFailures(module, outcomes[i], sources, findings);
    });
  }
  return { entries, modules };
}
