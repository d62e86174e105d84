import type { Diagnostic } from "./diagnostic";

export const moduleNotFound = (request: string, folder: string, details: string[]): Diagnostic => ({
  code: "module-not-found",
  message: [
    `Module not found: cannot resolve '${request}' in ${folder === "." ? "the project's root" : folder}.`,
    ...details,
  ].join("\n"),
});

export const loaderNotFound = (request: string, origin: string, details: string[]): Diagnostic => ({
  code: "loader-not-found",
  message: [`Module not found: cannot resolve the loader '${request}', named by ${origin}.`, ...details].join("\n"),
});

export const requestFailed = (request: string, cause: string): Diagnostic => ({
  code: "request-failed",
  message: `The request '${request}' could not be handled: ${cause}`,
});

export const resourceUnreadable = (resource: string, cause: string): Diagnostic => ({
  code: "resource-unreadable",
  message: `Module build failed: ${resource} cannot be read: ${cause}`,
});

export const unknownModuleType = (type: string): Diagnostic => ({
  code: "unknown-module-type",
  message: `There is no module type "${type}". The usual ones are javascript/auto, json, css/auto, asset, asset/resource, asset/inline and asset/source.`,
});

export const parseFailed = (resource: string, type: string, cause: string, loaders: string[]): Diagnostic => ({
  code: "parse-failed",
  message: `Module parse failed: ${cause}\n${resource} was read as ${type} ${
    loaders.length ? `after these loaders ran: ${loaders.join(", then ")}` : "and no loader ran on it"
  }.`,
});

export const generateFailed = (resource: string, cause: string): Diagnostic => ({
  code: "generate-failed",
  message: `No code could be generated for ${resource}: ${cause}`,
});
