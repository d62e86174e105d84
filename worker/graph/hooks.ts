import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Dependency } from "../modules/dependency";
import type { ModuleType, Recipe } from "../modules/module";

/** A dependency on its way to a module. Hooks may change `request`, `folder` and `context`. */
export interface Request {
  request: string;
  folder: string;
  /** A copy of the dependency's own, if it asks for a folder. */
  context: Dependency["context"];
  dependency: Dependency;
  /** None for an entry. */
  issuer: Recipe | undefined;
  layer: string | undefined;
}

/** A recipe, with anything that the request for it should be warned of. */
export type Made = Recipe & { warning?: Diagnostic };

type Answer<T> = T | undefined | Promise<T | undefined>;

/** Where plugins, externals and federation reach into the making of modules. Each list runs in order. */
export interface GraphHooks {
  /** `false` drops the request: it gets no module and no error. */
  beforeResolve: ((request: Request) => Answer<false>)[];
  /** The first recipe is taken in place of resolving. */
  intercept: ((request: Request) => Answer<Recipe>)[];
  /** Sees the recipe, and may drop the request, or give another recipe or another resource to make it from. */
  afterResolve: ((request: Request, recipe: Recipe) => Answer<false | Recipe | string>)[];
  /** Takes the place of `afterResolve` for a context: it sees the folders, and may drop the request or give others. */
  afterContext: ((request: Request, folders: string[]) => Answer<false | string[]>)[];
  /** Module types that plugins bring, by name. */
  types: Map<string, ModuleType>;
  /** Set if the hooks must hear of every request in every build, and not only of new ones. */
  volatile: boolean;
}

export const noGraphHooks = (): GraphHooks => ({
  beforeResolve: [],
  intercept: [],
  afterResolve: [],
  afterContext: [],
  types: new Map(),
  volatile: false,
});
