import { fill } from "./fill";
import { spellingsOf } from "./spellings";
import type { Config, Falsy, Options, RawRule } from "./types";

/** Whether a condition takes a file of this name, or mentions its extension. */
function concerns(condition: unknown, name: string): boolean {
  const extension = name.slice(name.lastIndexOf("."));
  if (typeof condition === "string") return `/${name}`.startsWith(condition);
  if (condition instanceof RegExp) {
    const source = condition.ignoreCase ? condition.source.toLowerCase() : condition.source;
    return `/${name}`.search(condition) >= 0 || spellingsOf(source).some((text) => text.includes(`\\${extension}`));
  }
  if (Array.isArray(condition)) return condition.some((each) => concerns(each, name));
  if (typeof condition === "function") {
    try {
      return Boolean((condition as (path: string) => unknown)(`/${name}`));
    } catch {
      return false;
    }
  }
  const { and, or, not, glob = [] } = Object(condition) as Options;
  const globs = [glob].flat() as string[];
  if (globs.some((each) => each?.[0] !== "!" && spellingsOf(String(each)).some((text) => text.includes(extension))))
    return true;
  return and || or ? concerns([and, or], name) : Boolean(not) && !concerns(not, name);
}

/** Whether some rule gives such a file a type or ordinary loaders. */
function isHandled(rules: (RawRule | Falsy)[] | undefined, name: string, parentTakesIt = false): boolean {
  return (rules ?? []).some((rule) => {
    if (!rule) return false;
    const takesIt = parentTakesIt || concerns([rule.test, rule.include, rule.resource, { glob: rule.glob }], name);
    const handles = rule.type !== undefined || ((rule.use ?? rule.loader) !== undefined && !rule.enforce);
    return (takesIt && handles) || isHandled(rule.oneOf, name, takesIt) || isHandled(rule.rules, name, takesIt);
  });
}

/** The built-in languages, with the files whose rules make each step back while it is "auto". */
const LANGUAGES: Record<string, string[]> = {
  css: ["file.css", "file.module.css"],
  html: ["file.html"],
  typescript: ["file.ts", "file.mts", "file.cts"],
  asyncWebAssembly: ["file.wasm"],
};

export function fillExperiments({ experiments, module }: Config): void {
  const future = Boolean(experiments.futureDefaults);
  fill(experiments, {
    futureDefaults: false,
    backCompat: !future,
    cacheUnaffected: future,
    syncWebAssembly: false,
    deferImport: false,
    sourceImport: false,
    threads: false,
  });
  for (const [language, names] of Object.entries(LANGUAGES)) {
    experiments[language] ??= future || "auto";
    if (experiments[language] !== "auto") continue;
    const displaced = language === "asyncWebAssembly" && experiments.syncWebAssembly;
    if (displaced || names.some((name) => isHandled(module.rules, name))) experiments[language] = false;
    else if (language === "typescript") experiments[language] = true;
  }
}
