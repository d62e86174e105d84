import { relativePath } from "../files/paths";
import type { FileStore } from "../files/store";
import type { Resolution, Resolver } from "./resolver";

export interface FailedRequest {
  files: FileStore;
  root: string;
  resolver: Resolver;
  folder: string;
  request: string;
  resolution: Extract<Resolution, { kind: "missing" }>;
}

const MOST_PATHS_SHOWN = 8;

/** The lines that follow "Module not found": why, and what was tried. */
export function explainNotFound({ root, resolution }: FailedRequest): { details: string[]; missingPackage?: string } {
  const tried = resolution.tried
    .filter((path) => path.startsWith(`${root}/`) && !/\/(?:package\.json|node_modules)$/.test(path))
    .map((path) => relativePath(root, path));
  const details = resolution.cause.startsWith("Can't resolve") ? [] : [resolution.cause];
  if (tried.length) details.push(`Tried ${tried.slice(0, MOST_PATHS_SHOWN).join(", ")}.`);
  return { details };
}
