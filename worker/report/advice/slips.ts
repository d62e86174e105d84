import { fixOf } from "../../config/edits";
import type { Fix } from "../../diagnostics/diagnostic";
import { parentOf } from "../../files/paths";
import { likeliest } from "../../resolve/near-miss";
import type { Matcher, Rule, RuleInput } from "../../rules/rule";
import { failuresOf, leavesOf } from "./conditions";
import { type Scene, shortPath } from "./scene";
import { extensionOf } from "./survey";

/** A condition that cannot mean what its author meant. */
export interface Slip {
  /** Of the string or RegExp at fault. */
  path: string;
  /** Whole sentences. */
  why: string;
  fix?: Fix;
}

interface Leaf<Value> {
  scene: Scene;
  rule: Rule;
  matcher: Matcher;
  value: Value;
  path: string;
  /** The modules that nothing but this matcher keeps from the rule. */
  inputs: RuleInput[];
}

type Found = Omit<Slip, "path"> | undefined;

const ON_PATHS = new Set(["resource", "realResource", "issuer"]);
const CATEGORIES = [
  "esm",
  "commonjs",
  "amd",
  "url",
  "worker",
  "wasm",
  "loader",
  "loaderImport",
  "css-import",
  "unknown",
];
const MOST_FOLDERS_SEARCHED = 2000;

const finds = (pattern: RegExp, text: string) => text.search(pattern) >= 0;
const write = ({ scene, path }: Leaf<unknown>, code: string) =>
  fixOf(`Write ${code}`, scene.editor.replace(path, code));

function patternInQuotes(leaf: Leaf<string>): Found {
  const { scene, value, path, matcher } = leaf;
  const { root } = scene.host;
  const looksLikeOne =
    /^\/.+\/[gimsuy]*$/.test(value) && !`${value}/`.startsWith(`${root}/`) && !root.startsWith(value);
  if (!looksLikeOne) return undefined;
  // The source still has the backslashes that the string lost.
  const written = scene.editor.source.find(path)?.text.slice(1, -1).replaceAll("\\\\", "\\");
  const against = ON_PATHS.has(matcher.property) ? "an absolute path" : `the ${matcher.key}`;
  return {
    why: `${path} is the string ${JSON.stringify(written ?? value)}, which is compared with the start of ${against}. Remove the quotes to make it a RegExp.`.replaceAll(
      "\\\\",
      "\\",
    ),
    fix: written?.[0] === "/" ? write(leaf, written) : undefined,
  };
}

/** The project's folder that a path was likeliest meant to name. */
function folderLike({ host: { files, root } }: Scene, path: string): string | undefined {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const folders = [root];
  for (const folder of folders) {
    if (folders.length > MOST_FOLDERS_SEARCHED || folder.endsWith("/node_modules")) continue;
    for (const each of files.list(folder)!)
      if (files.entry(`${folder}/${each}`)?.kind === "folder") folders.push(`${folder}/${each}`);
  }
  const sibling = likeliest(name, files.list(parentOf(path)) ?? []);
  return (
    folders.find((folder) => folder !== root && folder.endsWith(`/${name}`)) ??
    (sibling && `${parentOf(path)}/${sibling}`)
  );
}

function absentPath(leaf: Leaf<string>): Found {
  const { scene, value, path, matcher } = leaf;
  const { files } = scene.host;
  if (!ON_PATHS.has(matcher.property) || !value) return undefined;
  if (value[0] !== "/")
    return {
      why: `${path} is the relative ${JSON.stringify(value)}, but it is compared with the start of an absolute path.`,
      fix:
        files.stat(`${scene.host.root}/${value.replace(/^\.\/|\/$/g, "")}`) &&
        write(leaf, scene.editor.absolute(value)),
    };
  const trimmed = value.replace(/(?<=.)\/$/, "");
  if (
    files.stat(trimmed) ||
    files.list(parentOf(trimmed))?.some((name) => `${parentOf(trimmed)}/${name}`.startsWith(value))
  )
    return undefined;
  if (value.includes("*"))
    return {
      why: `${path} has a "*", but a string is compared letter by letter with the start of the path. Write a RegExp.`,
    };
  const meant = folderLike(scene, trimmed);
  // A folder that is not there yet does no harm, unless files are going untreated for it.
  if (value.includes("/node_modules/") || (!meant && (matcher.negated || !leaf.inputs.length))) return undefined;
  return {
    why: `${path} names ${shortPath(scene, trimmed)}, which does not exist.${meant ? ` There is ${shortPath(scene, meant)}.` : ""}`,
    fix: meant === undefined ? undefined : write(leaf, scene.editor.absolute(shortPath(scene, meant))),
  };
}

function missingMark(leaf: Leaf<string | RegExp>): Found {
  const { scene, value, path, matcher } = leaf;
  const mark = ({ resourceQuery: "?", resourceFragment: "#" } as Record<string, string | undefined>)[matcher.property];
  const lacksIt = typeof value === "string" ? /^\w/.test(value) : /^\^\w/.test(value.source);
  if (!mark || !lacksIt) return undefined;
  const code =
    typeof value === "string"
      ? scene.editor.quote(mark + value)
      : `/^${mark === "?" ? "\\?" : mark}${value.source.slice(1)}/${value.flags}`;
  return { why: `${path} is tested against text that starts with "${mark}". Write ${code}.`, fix: write(leaf, code) };
}

function unknownCategory(leaf: Leaf<string>): Found {
  const { scene, value, path, matcher } = leaf;
  const meant = ({ cjs: "commonjs", require: "commonjs", import: "esm" } as Record<string, string | undefined>)[value];
  if (matcher.property !== "dependency" || CATEGORIES.some((name) => name.startsWith(value) || value.startsWith(name)))
    return undefined;
  return {
    why: `${path} is "${value}", but the kinds of request are ${CATEGORIES.slice(0, 5)
      .map((name) => `"${name}"`)
      .join(", ")} and a few more.`,
    fix: meant ? write(leaf, scene.editor.quote(meant)) : undefined,
  };
}

function mimetypeOfFile({ value, path, matcher, inputs, scene }: Leaf<string | RegExp>): Found {
  const isOfIt = ({ resource }: RuleInput) =>
    extensionOf(resource) && String(value).includes(`/${extensionOf(resource).slice(1)}`);
  const file = matcher.property === "mimetype" && inputs.find(isOfIt);
  return file
    ? {
        why: `${path} sees only the type written in a data URI. A file such as ${shortPath(scene, file.resource)} has none: use test.`,
      }
    : undefined;
}

function queryInTest(leaf: Leaf<RegExp>): Found {
  const { scene, rule, value, path, matcher, inputs } = leaf;
  const input = inputs.find(({ resource, resourceQuery }) => resourceQuery && finds(value, resource + resourceQuery));
  if (matcher.property !== "resource" || matcher.negated || !input) return undefined;
  const [, file, query] = /^([^|]*?)\\\?([^|()]*)$/.exec(value.source) ?? [];
  const { editor } = scene;
  return {
    why: `${path} is tested against the path without its query, so it never sees the "${input.resourceQuery}" of ${shortPath(scene, input.resource)}. Use resourceQuery for that part.`,
    fix: file
      ? fixOf(
          "Move the query into resourceQuery",
          editor.replace(path, `/${file}$/${value.flags}`),
          editor.set(rule.path, "resourceQuery", `/\\?${query}/`),
        )
      : undefined,
  };
}

function anchoredAtRoot(leaf: Leaf<RegExp>): Found {
  const { scene, value, path, matcher } = leaf;
  const rest = /^\^(?:\\\.\\\/)?(\w[^|]*)$/.exec(value.source)?.[1];
  if (!ON_PATHS.has(matcher.property) || !rest || /^\w+\??:/.test(rest)) return undefined;
  return {
    why: `${path} is tested against the absolute path, which starts with "${scene.host.root}/", so ${value} cannot match.`,
    fix: write(leaf, `/[\\\\/]${rest}/${value.flags}`),
  };
}

function respelt(leaf: Leaf<RegExp>): Found {
  const { scene, value, path, matcher, inputs } = leaf;
  if (matcher.property !== "resource" || matcher.negated) return undefined;
  const attempts: [pattern: RegExp, cause: string][] = [
    [new RegExp(value.source, `${value.flags.replace("i", "")}i`), "its letter case differs"],
    [
      new RegExp(value.source.replace(/(?<!\[[^\]]*)\\\\/g, "[\\\\/]"), value.flags),
      "backslashes separate folders only on Windows",
    ],
  ];
  for (const [pattern, cause] of attempts) {
    const input = inputs.find(({ resource }) => finds(pattern, resource));
    if (input)
      return {
        why: `${path} misses ${shortPath(scene, input.resource)}, because ${cause}. Write ${pattern}.`,
        fix: write(leaf, String(pattern)),
      };
  }
  return undefined;
}

function absentIssuer({ scene, path, matcher, inputs }: Leaf<unknown>): Found {
  const orphan = matcher.property === "issuer" && inputs.every(({ issuer }) => !issuer) && inputs[0];
  if (!orphan) return undefined;
  return {
    why: `${path} is all that keeps it from ${shortPath(scene, orphan.resource)}, which has no issuer: entries and the files of a context have none.`,
  };
}

/** The likely slips among a rule's conditions. */
export function slipsOf(scene: Scene, rule: Rule): Slip[] {
  const missed = scene.samples.map(({ match: { input } }) => ({ input, failures: failuresOf(rule, input) }));
  return rule.matchers.flatMap((matcher) => {
    const inputs = missed
      .filter(({ failures }) => failures.length === 1 && failures[0].matcher === matcher)
      .map(({ input }) => input);
    return leavesOf(rule.raw[matcher.key], `${rule.path}.${matcher.key}`).flatMap(({ value, path }) => {
      const leaf = <Value>(each: Value): Leaf<Value> => ({ scene, rule, matcher, value: each, path, inputs });
      const ofKind =
        typeof value === "string"
          ? (patternInQuotes(leaf(value)) ?? absentPath(leaf(value)) ?? unknownCategory(leaf(value)))
          : (queryInTest(leaf(value)) ?? anchoredAtRoot(leaf(value)) ?? respelt(leaf(value)));
      const found =
        ofKind ??
        missingMark(leaf(value)) ??
        mimetypeOfFile(leaf(value)) ??
        (rule.matchers.length > 1 ? absentIssuer(leaf(value)) : undefined);
      return found ? [{ path, ...found }] : [];
    });
  });
}
