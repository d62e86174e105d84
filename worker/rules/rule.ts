import { type Config, type Falsy, type Options, type RawCondition, type RawRule, WRITTEN_AT } from "../config/types";
import { compileCondition, type Condition } from "./condition";

/** What rules are tested against. A function in `use` receives it too. */
export interface RuleInput {
  resource: string;
  realResource: string;
  resourceQuery: string;
  resourceFragment: string;
  scheme: string | undefined;
  mimetype: string | undefined;
  dependency: string;
  issuer: string;
  issuerLayer: string;
  compiler: string | undefined;
  descriptionData: Options | undefined;
  /** The path within its package, as "./src/a.js". */
  descriptionRelativePath?: string;
  /** Of `with { … }`. */
  attributes: Options | undefined;
  /** Of the older `assert { … }`. */
  assertions?: Options;
  phase?: string;
}

export interface Matcher {
  /** As the user wrote it: "test", "exclude", "with.type". */
  key: string;
  property: keyof RuleInput;
  /** The way into `descriptionData` or the attributes. */
  members: string[];
  /** Set for `exclude`. */
  negated: boolean;
  condition: Condition;
}

export interface Rule {
  /** Its place among all rules, nested ones included, in the order they are tried. */
  index: number;
  /** Such as `module.rules[2].oneOf[0]`, falsy entries counted. */
  path: string;
  isDefault: boolean;
  parent: Rule | undefined;
  matchers: Matcher[];
  rules: Rule[];
  oneOf: Rule[];
  raw: RawRule;
}

export interface RuleSet {
  top: Rule[];
  all: Rule[];
  /** Whether the verdict on a resource can depend on who asks for it. */
  readsIssuer: boolean;
}

const PROPERTIES: Record<string, keyof RuleInput> = {
  test: "resource",
  scheme: "scheme",
  mimetype: "mimetype",
  dependency: "dependency",
  include: "resource",
  exclude: "resource",
  resource: "resource",
  resourceQuery: "resourceQuery",
  resourceFragment: "resourceFragment",
  realResource: "realResource",
  issuer: "issuer",
  compiler: "compiler",
  issuerLayer: "issuerLayer",
  phase: "phase",
  descriptionRelativePath: "descriptionRelativePath",
};
const OBJECT_PROPERTIES: Record<string, keyof RuleInput> = {
  assert: "assertions",
  with: "attributes",
  descriptionData: "descriptionData",
};

function matchersOf(raw: RawRule): Matcher[] {
  const matchers: Matcher[] = [];
  const add = (key: string, property: keyof RuleInput, members: string[], given: unknown) => {
    if (given !== undefined)
      matchers.push({
        key,
        property,
        members,
        negated: key === "exclude",
        condition: compileCondition(given as RawCondition),
      });
  };
  for (const [key, property] of Object.entries(PROPERTIES)) add(key, property, [], raw[key]);
  add("glob", "resource", [], raw.glob && { glob: raw.glob });
  for (const [key, property] of Object.entries(OBJECT_PROPERTIES)) {
    for (const [name, given] of Object.entries(raw[key] ?? {})) add(`${key}.${name}`, property, name.split("."), given);
  }
  return matchers;
}

export function compileRules({ rules, defaultRules }: Config["module"]): RuleSet {
  const all: Rule[] = [];
  const compileList = (
    list: (RawRule | Falsy)[] | undefined,
    listPath: string,
    isDefault: boolean,
    parent?: Rule,
  ): Rule[] =>
    (list ?? []).flatMap((raw, i) => {
      if (!raw) return [];
      const path = raw[WRITTEN_AT] ?? `${listPath}[${i}]`;
      const rule: Rule = {
        index: all.length,
        path,
        isDefault,
        parent,
        matchers: matchersOf(raw),
        rules: [],
        oneOf: [],
        raw,
      };
      all.push(rule);
      rule.rules = compileList(raw.rules, `${path}.rules`, isDefault, rule);
      rule.oneOf = compileList(raw.oneOf, `${path}.oneOf`, isDefault, rule);
      return [rule];
    });
  const top = [...compileList(defaultRules, "module.defaultRules", true), ...compileList(rules, "module.rules", false)];
  const hasFunction = (use: unknown) => [use].flat().some((item) => typeof item === "function");
  return { top, all, readsIssuer: all.some(({ raw }) => raw.issuer !== undefined || hasFunction(raw.use)) };
}
