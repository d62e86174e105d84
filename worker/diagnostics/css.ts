import type { Diagnostic } from "./diagnostic";

export const lateImport = (): Diagnostic => ({
  code: "css-late-import",
  message: "This @import follows another rule, so browsers ignore it and it was not bundled. Move it to the top.",
});

export const malformedRule = (rule: string, expected: string): Diagnostic => ({
  code: "css-malformed-rule",
  message: `This ${rule} cannot be read. It should look like: ${expected}`,
});

export const namespaceRule = (): Diagnostic => ({
  code: "css-namespace",
  message: "@namespace holds for one stylesheet only, so it does not survive bundling.",
});

export const syntaxFault = (what: string): Diagnostic => ({ code: "css-syntax", message: `CSS syntax: ${what}.` });

export const impureSelector = (selector: string): Diagnostic => ({
  code: "css-impure-selector",
  message: `The selector "${selector}" is not pure: with parser.pure, each selector needs a local class or id.`,
});

export const misplacedComposes = (): Diagnostic => ({
  code: "css-misplaced-composes",
  message: "composes only works in a rule whose selector is a single local class, so it was left as it is.",
});

export const nameNotFound = (name: string, request: string | undefined): Diagnostic => ({
  code: "css-name-not-found",
  message: `The name "${name}" was not found in ${request === undefined ? "this stylesheet" : `"${request}"`}.`,
});

export const exportClash = (name: string, first: string, second: string): Diagnostic => ({
  code: "css-export-clash",
  message: `"${name}" is both ${first} and ${second}, but a CSS module has one export of each name. Rename one of them.`,
});

export const customMediaUnusable = (name: string, why: string): Diagnostic => ({
  code: "css-custom-media",
  message: `The custom media query ${name} was left as it is: ${why}.`,
});
