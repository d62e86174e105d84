import type { Diagnostic } from "./diagnostic";

export const criticalDependency = (cause: string): Diagnostic => ({
  code: "critical-dependency",
  message: `Critical dependency: ${cause}`,
});

export const CRITICAL = {
  expression:
    'the request of a dependency is an expression, so there is no telling which file it means. Start it with a fixed folder, as in "./pages/" + name.',
  wrapped: "a part of the request of a dependency is an expression, so every file that could match is bundled.",
  unknown:
    "require is used as a value, so its calls cannot be followed and no file is bundled for them. Call it directly, with a string.",
  flags: "a context's RegExp has the g or y flag, which makes it skip files after each match. Remove the flag.",
};

export const unsupported = (what: string, instead: string): Diagnostic => ({
  code: "unsupported-feature",
  message: `${what} is not supported in a bundle. ${instead}`,
});

export const deprecatedSyntax = (what: string, instead: string): Diagnostic => ({
  code: "deprecated-syntax",
  message: `${what} is deprecated. Use ${instead} instead.`,
});

export const badMagicComment = (text: string, cause: string): Diagnostic => ({
  code: "bad-magic-comment",
  message: `The magic comment /*${text}*/ cannot be read: ${cause}.`,
});

export const badOption = (owner: string, name: string, expected: string, value: unknown): Diagnostic => ({
  code: "bad-magic-option",
  message: `${name} in ${owner} must be ${expected}, but is ${value instanceof RegExp ? String(value) : (JSON.stringify(value) ?? "not a literal")}.`,
});

export const unknownOption = (owner: string, name: string, known: string[]): Diagnostic => ({
  code: "bad-magic-option",
  message: `${owner} has no option ${name}. It takes ${known.join(", ")}.`,
});

export const notLiteral = (what: string): Diagnostic => ({
  code: "not-literal",
  message: `${what} must be written out as literals, because they are read at build time.`,
});

export const needlessExportsComment = (): Diagnostic => ({
  code: "needless-magic-comment",
  message: "webpackExports is not needed here: the code already shows which exports it takes, and those are used.",
});

export const assetHintIgnored = (): Diagnostic => ({
  code: "option-ignored",
  message: "webpack would add a <link> to prefetch or preload this asset. Packlens emits the asset, but no such link.",
});

export const mockedGlobal = (name: string, value: string): Diagnostic => ({
  code: "node-global",
  message: `${name} is a variable of Node's, and was replaced by ${value}. Set node.${name} to say what it should be.`,
});

export const topLevelAwaitRefused = (): Diagnostic => ({
  code: "top-level-await",
  message: "Module parse failed: it awaits at the top level, which experiments.topLevelAwait switches off.",
});
