/** Thrown at a plugin that reaches for a part of webpack that Packlens does not have. */
export class Lacking extends Error {
  readonly thing: string;

  constructor(thing: string) {
    super(`Packlens does not have ${thing}.`);
    this.thing = thing;
  }
}

/** Makes each of these members (a list with spaces between) say so when it is read, unless a plugin has set it. */
export function refuseMembers(target: object, owner: string, names: string): void {
  for (const name of names.trim().split(/\s+/)) {
    Object.defineProperty(target, name, {
      configurable: true,
      get() {
        throw new Lacking(`${owner}.${name}`);
      },
      set(this: object, value: unknown) {
        Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
      },
    });
  }
}

/** What `instanceof`, `extends`, `await` and imports look at. None of that is a use yet. */
const HARMLESS = new Set(["prototype", "then", "__esModule", "default", "toJSON"]);

/** Stands in for an export of webpack, and for all below it. Plugins import many that they seldom use, so only a call throws. */
export function lackingExport(path: string): unknown {
  const refuse = () => {
    throw new Lacking(path);
  };
  return new Proxy(function () {}, {
    apply: refuse,
    construct: refuse,
    get: (target, key, receiver): unknown =>
      typeof key === "symbol" || key in target || HARMLESS.has(key)
        ? Reflect.get(target, key, receiver)
        : lackingExport(`${path}.${key}`),
  });
}

/** Adds stand-ins for these names (a list with spaces between) to a namespace that does not have them. */
export function withLacking<T extends object>(path: string, present: T, names: string): T {
  const missing = names
    .trim()
    .split(/\s+/)
    .map((name) => [name, lackingExport(`${path}.${name}`)]);
  return { ...(Object.fromEntries(missing) as object), ...present };
}
