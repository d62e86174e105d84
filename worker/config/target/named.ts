import type { TargetFacts } from "../types";
import { featuresOf, isAtLeast } from "./features";

const PLATFORM_FACTS = [
  "web",
  "browser",
  "webworker",
  "node",
  "deno",
  "bun",
  "nwjs",
  "electron",
  "document",
  "require",
  "global",
  "nodeBuiltins",
  "importScripts",
  "importScriptsInWorker",
  "fetchWasm",
];

/** A platform that has the facts named, and lacks the rest. */
export function platformWith(names: string): TargetFacts {
  const present = names.split(" ");
  return Object.fromEntries(PLATFORM_FACTS.map((fact) => [fact, present.includes(fact)]));
}

const since = (version: string | undefined, first: string) =>
  version === undefined ? undefined : isAtLeast(version, first);

/** Some of Node's features were added to one release line and then backported to an earlier one. */
const backported = (version: string | undefined, backport: string, first: string) =>
  since(version, Number.parseInt(version ?? "") === Number.parseInt(backport) ? backport : first);

export function nodeFacts(version: string | undefined, loadsAsync = false): TargetFacts {
  return {
    ...platformWith(`node global nodeBuiltins${loadsAsync ? "" : " require"}`),
    ...featuresOf("node", version),
    nodePrefixForCoreModules: backported(version, "14.18", "16"),
    nodeBuiltinModuleGetter: backported(version, "20.16", "22.3"),
    importMetaDirnameAndFilename: since(version, "22.16"),
    sourceImport: since(version, "24.5"),
  };
}

function electronFacts(version: string | undefined, role: string): TargetFacts {
  const page = { main: "", preload: " web", renderer: " web document fetchWasm" }[role];
  return {
    ...platformWith(`node electron global require nodeBuiltins importScriptsInWorker${page}`),
    ...featuresOf("electron", version),
    electronMain: role === "main",
    electronPreload: role === "preload",
    electronRenderer: role === "renderer",
    nodePrefixForCoreModules: since(version, "15"),
    importMetaDirnameAndFilename: since(version, "37"),
  };
}

function denoFacts(version: string | undefined): TargetFacts {
  return {
    ...platformWith("node deno web nodeBuiltins fetchWasm"),
    ...featuresOf("es", "2022"),
    nodePrefixForCoreModules: true,
    nodeBuiltinModuleGetter: since(version, "2.1"),
    importMetaDirnameAndFilename: since(version, "1.40"),
    uint8ArrayFromBase64: since(version, "2.5"),
    sourceImport: since(version, "2.6"),
    deferImport: since(version, "2.8"),
  };
}

function bunFacts(version: string | undefined): TargetFacts {
  return {
    ...platformWith("node bun nodeBuiltins fetchWasm"),
    ...featuresOf("es", "2022"),
    nodePrefixForCoreModules: true,
    nodeBuiltinModuleGetter: true,
    importMetaDirnameAndFilename: true,
    uint8ArrayFromBase64: since(version, "1.2"),
  };
}

function universalFacts(): TargetFacts {
  const varying = [...PLATFORM_FACTS, "electronMain", "electronPreload", "electronRenderer"];
  return {
    ...Object.fromEntries(varying.map((fact) => [fact, null])),
    require: false,
    module: true,
    dynamicImport: true,
    dynamicImportInWorker: true,
  };
}

/** What a target such as "node18" or "es2020" promises; nothing if there is no such target. */
export function factsOfNamedTarget(target: string): TargetFacts | undefined {
  const [, family, version, role] = /^([a-z-]+?)(\d+(?:\.\d+)?)?(?:-(main|preload|renderer))?$/.exec(target) ?? [];
  if (role) return family === "electron" ? electronFacts(version, role) : undefined;
  if (target === "web")
    return { ...platformWith("web browser document importScriptsInWorker fetchWasm"), webworker: null };
  if (target === "webworker")
    return platformWith("web browser webworker importScripts importScriptsInWorker fetchWasm");
  if (target === "universal") return universalFacts();
  if (family === "node" || family === "async-node") return nodeFacts(version, family !== "node");
  if (family === "nwjs" || family === "node-webkit")
    return { ...platformWith("node web nwjs global nodeBuiltins"), ...featuresOf("nwjs", version), webworker: null };
  if (family === "deno") return denoFacts(version);
  if (family === "bun") return bunFacts(version);
  if (/^es\d+$/.test(target)) return featuresOf("es", Number(version) < 1000 ? `${Number(version) + 2009}` : version);
  return undefined;
}
