import type { ConfigEditor } from "../../config/edits";
import type { Config } from "../../config/types";
import { type Diagnostic, type Fix, positionAt } from "../../diagnostics/diagnostic";
import { relativePath } from "../../files/paths";
import type { Host } from "../../host/host";
import type { Module } from "../../modules/module";
import { MATCHED } from "../../rules/match";
import type { Rule } from "../../rules/rule";
import type { Compilation } from "../build";
import type { Survey } from "./survey";

/** All that a check may read. */
export interface Scene extends Survey {
  host: Host;
  compilation: Compilation;
  config: Config;
  /** The user's rules, nested ones included. */
  rules: Rule[];
  editor: ConfigEditor;
}

export type Check = (scene: Scene) => Iterable<Diagnostic>;

export type Where = Omit<Diagnostic, "code" | "message">;

const LONGEST_NAME = 60;

/** A path or a data URI as a message shows it. */
export function shortPath({ host }: Scene, path: string): string {
  if (path[0] === "/") return relativePath(host.root, path);
  return path.length > LONGEST_NAME ? `${path.slice(0, LONGEST_NAME / 2)}…` : path;
}

export const nameOf = (scene: Scene, { built: { recipe } }: Module): string =>
  recipe.job ? shortPath(scene, recipe.job.resource.path) + recipe.job.resource.query : recipe.label;

/** A module's file as the user wrote it, before any loader. */
export const textOf = ({ host }: Scene, { built }: Module): string =>
  host.files.readText(built.recipe.job?.resource.path ?? "") ?? "";

export const isUsed = ({ samples }: Scene, { index }: Rule): boolean =>
  samples.some(({ match }) => match.verdicts[index] === MATCHED);

export const atRule = ({ editor }: Scene, rule: Rule, path = rule.path): Where => ({
  rule: rule.path,
  ...editor.source.placeOf(path),
});

/** @param offset into the file as the user wrote it */
export function atModule(scene: Scene, module: Module, offset = -1): Where {
  const path = module.built.recipe.job?.resource.path;
  if (path?.[0] !== "/") return { module: module.key };
  return {
    module: module.key,
    file: shortPath(scene, path),
    ...(offset >= 0 && positionAt(textOf(scene, module), offset)),
  };
}

/** An edit of a module's file as the user wrote it. */
export const replaceIn = (scene: Scene, { built }: Module, start: number, end: number, text: string): Fix["edits"] => [
  { file: shortPath(scene, built.recipe.job!.resource.path), start, end, text },
];

/** A request in quotes, as the source of a RegExp. */
export const quotedPattern = (request: string): string => `["'\`]${request.replace(/[^\w\s]/g, "\\$&")}["'\`]`;
