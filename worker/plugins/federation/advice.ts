import { canBeInitial } from "../../chunks/query";
import { neededAtStart } from "../../diagnostics/federation";
import { placeIn } from "../../graph/place";
import type { Host } from "../../host/host";
import { CONSUME, type ConsumeSpec, REMOTE } from "../../modules/federation/specs";
import type { Module } from "../../modules/module";
import type { BuildState } from "../state";

function lateKindOf({ built: { recipe } }: Module): "remote" | "shared" | undefined {
  if (recipe.type === REMOTE) return "remote";
  const spec = recipe.type === CONSUME ? (recipe.spec as ConsumeSpec) : undefined;
  // Without a fallback, a host may well have put an eager copy in the scope.
  return spec && !spec.eager && spec.fallback !== undefined ? "shared" : undefined;
}

/** Advises on each module that an entry needs before it can have loaded, which webpack builds without a word. */
export function adviseOnEntries({ chunks, findings }: BuildState, host: Host): void {
  const seen = new Set<Module>();
  const initial = chunks.chunks.filter(canBeInitial).flatMap(({ modules }) => [...modules]);
  for (const { built, edges } of initial.flatMap((module) => module.members ?? module)) {
    for (const { dependency, target } of edges) {
      const kind = dependency.block || dependency.weak || seen.has(target) ? undefined : lateKindOf(target);
      if (!kind) continue;
      seen.add(target);
      const { start, request } = dependency;
      findings.advice.push({ ...placeIn(host, built, start, request), ...neededAtStart(kind, request) });
    }
  }
}
