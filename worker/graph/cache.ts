import type { Config } from "../config/types";
import { Fault, noFindings } from "../diagnostics/diagnostic";
import { fingerprint } from "../files/fingerprint";
import { loadContent } from "../loaders/load";
import type { Loaded, LoaderServices } from "../loaders/types";
import type { Built, ModuleType, Recipe } from "../modules/module";
import { loadModuleType } from "../modules/types";
import type { Factory } from "./factory";
import type { Made } from "./hooks";
import { parseModule } from "./parse-module";

export interface Slot {
  built: Built;
  /** The store's clock before it was loaded, and before it was parsed. */
  loadedAt: number;
  parsedAt: number;
  /** The parts of the config that it was made under. */
  prints: ConfigPrints;
  /** The number of the last build that used it. */
  usedIn: number;
  /** What its requests came to, which holds until a file comes or goes or the config changes. */
  resolved?: { factory: Factory; layoutStamp: number; recipes: (Made | undefined)[] };
}

export interface ConfigPrints {
  loading: string;
  parsing: string;
}

/** What loaders and parsers can see of a config, apart from their own options. */
export function configPrintsOf(config: Config, sourceMaps: boolean): ConfigPrints {
  const { mode, context, target, hot, output, resolve, experiments, optimization, module } = config;
  const { nodeEnv, sideEffects, innerGraph, usedExports, concatenateModules, minimize } = optimization;
  const { publicPath, environment, hashFunction, hashDigest, hashDigestLength, hashSalt, uniqueName } = output;
  const shared = fingerprint([mode, context, target, hot, resolve, experiments, environment, output.module]);
  const pluginNames = config.plugins.map((plugin) => (plugin as object).constructor?.name);
  return {
    loading:
      shared +
      fingerprint([
        sourceMaps,
        config.loader,
        pluginNames,
        publicPath,
        hashFunction,
        hashDigest,
        hashDigestLength,
        hashSalt,
        uniqueName,
      ]),
    parsing:
      shared +
      fingerprint([
        config.definitions,
        config.provided,
        config.node,
        config.amd,
        module.noParse,
        optimization.inlineExports,
        config.platform,
        publicPath,
        output.trustedTypes,
        nodeEnv,
        sideEffects,
        innerGraph,
        usedExports,
        concatenateModules,
        minimize,
        output.importMetaName,
        output.importFunctionName,
      ]),
  };
}

/** What one build needs to make modules. */
export interface Workshop {
  services: LoaderServices;
  prints: ConfigPrints;
  types: Map<string, ModuleType>;
}

const optionsOf = ({ job }: Recipe) =>
  fingerprint([job?.matchResource, job?.extractSourceMap, job?.resolve, job?.loaders.map(({ options }) => options)]);
const nothingLoaded = (): Loaded => ({
  content: "",
  steps: [],
  files: [],
  findings: noFindings(),
  reads: [],
  cacheable: true,
});

/** Built modules by key. It outlives the config, so that an edit there costs only the modules that it affects. */
export class ModuleCache {
  /** The keys of the modules that the current build has had to load or parse. */
  rebuilt = new Set<string>();
  #slots = new Map<string, Slot>();
  #pending = new Map<string, Promise<Slot>>();
  #build = 0;

  startBuild(): void {
    this.#build++;
    this.rebuilt = new Set();
  }

  /** Forgets the modules that the last few builds had no use for. A half-typed import should not empty the cache. */
  sweep(keptBuilds: number): void {
    for (const [key, slot] of this.#slots) if (slot.usedIn < this.#build - keptBuilds) this.#slots.delete(key);
  }

  get(recipe: Recipe, workshop: Workshop): Slot | Promise<Slot> {
    const slot = this.#slots.get(recipe.key);
    // Without a resource, one key can stand for another spec within a build.
    if (slot?.usedIn === this.#build && (recipe.job || slot.built.recipe === recipe)) return slot;
    const pending = this.#pending.get(recipe.key);
    if (pending) return pending;

    const { files } = workshop.services.host;
    if (!slot || !this.#isLoaded(slot, recipe, workshop)) return this.#make(recipe, workshop, files.clock);
    if (!this.#isParsed(slot, recipe, workshop)) return this.#make(recipe, workshop, slot.loadedAt, slot.built.loaded);
    if (slot.built.recipe !== recipe) {
      slot.built = { ...slot.built, recipe };
      slot.resolved = undefined;
    }
    slot.usedIn = this.#build;
    return slot;
  }

  #isLoaded({ built, loadedAt, prints }: Slot, recipe: Recipe, workshop: Workshop): boolean {
    if (
      !built.loaded.cacheable ||
      !workshop.services.host.files.isFresh({ stamp: loadedAt, paths: built.loaded.reads })
    )
      return false;
    return (
      !recipe.job?.loaders.length ||
      (prints.loading === workshop.prints.loading &&
        (built.recipe === recipe || optionsOf(built.recipe) === optionsOf(recipe)))
    );
  }

  #isParsed({ built, parsedAt, prints }: Slot, recipe: Recipe, workshop: Workshop): boolean {
    const { reads } = built.parsed;
    if (
      prints.parsing !== workshop.prints.parsing ||
      (reads && !workshop.services.host.files.isFresh({ stamp: parsedAt, paths: reads }))
    )
      return false;
    const inputsOf = ({ parser, generator, spec, resolve }: Recipe) => fingerprint([parser, generator, spec, resolve]);
    return built.recipe === recipe || inputsOf(built.recipe) === inputsOf(recipe);
  }

  #make(recipe: Recipe, { services, prints, types }: Workshop, loadedAt: number, kept?: Loaded): Slot | Promise<Slot> {
    const loaded = kept ?? (recipe.job ? loadContent(recipe.job, services) : nothingLoaded());
    const type = types.get(recipe.type) ?? loadModuleType(recipe.type);
    const finish = (content: Loaded, moduleType: ModuleType | Fault): Slot => {
      const slot = {
        loadedAt,
        parsedAt: services.host.files.clock,
        built: parseModule(recipe, moduleType, content, services),
        prints,
        usedIn: this.#build,
      };
      this.#slots.set(recipe.key, slot);
      this.rebuilt.add(recipe.key);
      return slot;
    };
    if (!(loaded instanceof Promise || type instanceof Promise)) return finish(loaded, type);
    const pending = Promise.all([loaded, type])
      .then(([content, moduleType]) => finish(content, moduleType))
      .finally(() => this.#pending.delete(recipe.key));
    this.#pending.set(recipe.key, pending);
    return pending;
  }
}
