import type { Config, Options } from "../../../config/types";

import { literal, propertyKey } from "../../../syntax/literals";
import { constant, something } from "../../../syntax/value";
import { RUNTIME } from "../../runtime-names";
import type { Analysis, Setting } from "../analysis";
import { runtime } from "../holes";
import type { Part } from "../summary";
import { nodePathOf } from "./node-globals";

export const isImportMetaOn = ({ importMeta }: Options, member: string): boolean =>
  importMeta !== false && (importMeta as Options | undefined)?.[member] !== false;

function fileUrlOf({ recipe }: Analysis): string {
  const { path = recipe.folder, query = "", fragment = "" } = recipe.job?.resource ?? {};
  return path.startsWith("/")
    ? new URL(`file://${(path + query + fragment).replace(/[%?#\\]/g, encodeURIComponent)}`).href
    : path;
}

/** What `import.meta.env` holds unless DefinePlugin says otherwise, as code. */
export function importMetaEnvOf({ mode, output: { publicPath }, platform }: Config): Record<string, string> {
  return {
    MODE: literal(mode),
    DEV: literal(mode === "development"),
    PROD: literal(mode === "production"),
    SSR: literal(platform.node === true && !platform.web),
    BASE_URL: literal(
      typeof publicPath === "string" && publicPath !== "auto" && !publicPath.includes("[") ? publicPath : "/",
    ),
  };
}

/** The code for each member; none where it is left for the run time. */
const MEMBERS: Record<string, (analysis: Analysis) => Part[] | undefined> = {
  url: (analysis) => [literal(fileUrlOf(analysis))],
  webpack: () => ["5"],
  main: (analysis) => [
    "(",
    runtime(RUNTIME.cache),
    "[",
    runtime(RUNTIME.entryId),
    `] === ${analysis.ownModule("import.meta.main")})`,
  ],
  filename: (analysis) => nodePathOf(analysis, "__filename", true),
  dirname: (analysis) => nodePathOf(analysis, "__dirname", true),
};
const TYPES: Record<string, string> = { url: "string", webpack: "number", main: "boolean" };

/** An object with the members that a destructuring takes, or with all that are known. */
function objectOf(analysis: Analysis, keys: string[], preserves: boolean): Part[] {
  const parts: Part[] = ["({ "];
  for (const key of new Set(keys)) {
    const isKnown = Object.hasOwn(MEMBERS, key) && isImportMetaOn(analysis.options, key);
    const defined = analysis.freeNames.members.get("import.meta")!.members.get(key)?.meaning.code?.(analysis);
    const value = defined ?? (isKnown ? MEMBERS[key](analysis) : undefined);
    if (value || preserves) parts.push(`${propertyKey(key)}: `, ...(value ?? [`import.meta[${literal(key)}]`]), ", ");
  }
  return [...parts, "})"];
}

export function importMeta({ names, options, config }: Setting): void {
  const { module, importMetaName } = config.output;
  if (options.importMeta === false) {
    if (importMetaName !== "import.meta")
      names.define("import.meta", { read: (analysis, { node }) => analysis.replace(node, importMetaName) });
    return;
  }
  const preserves =
    options.importMeta === "preserve-unknown" ||
    typeof options.importMeta === "object" ||
    (module && options.importMeta !== true);
  names.define("import.meta", {
    type: "object",
    value: (_, members) =>
      !members.length ? something("object") : members.length === 1 && !preserves ? constant(undefined) : undefined,
    read(analysis, { node, members, nodes }) {
      if (members.length) return preserves ? undefined : analysis.replace(nodes[0], "undefined");
      const picked = analysis.pickedFrom(node)?.map(([key]) => key);
      if (!picked && preserves) return;

      analysis.replace(node, ...objectOf(analysis, picked ?? ["url", "webpack", "main", "env"], preserves));
    },
    assign: (analysis, { node }) => (preserves ? undefined : analysis.replace(node, "({})")),
  });
  for (const [name, codeOf] of Object.entries(MEMBERS)) {
    if (!isImportMetaOn(options, name)) continue;
    names.define(`import.meta.${name}`, {
      type: TYPES[name],
      value(analysis, members) {
        if (members.length) return undefined;
        return name === "url"
          ? constant(fileUrlOf(analysis))
          : name === "webpack"
            ? constant(5)
            : { kind: "unknown", impure: false };
      },
      read(analysis, { node, members }) {
        const code = codeOf(analysis);
        if (code) analysis.replace(node, ...(members.length ? ["(", ...code, ")"] : code));
      },
    });
  }
  if (!config.hot && isImportMetaOn(options, "webpackHot"))
    names.define("import.meta.webpackHot", {
      value: (_, members) => (members.length ? undefined : constant(undefined)),
      read: (analysis, { node }) => analysis.replace(node, "undefined"),
    });
}
