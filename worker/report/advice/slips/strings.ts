import { parentOf } from "../../../files/paths";
import { layoutOf, stemOf } from "../../../resolve/layout";
import { likeliest } from "../../../resolve/near-miss";
import { isUsed, type Scene, shortPath } from "../scene";
import { type Found, type Leaf, ON_PATHS, write } from "./leaf";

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
  const sibling = likeliest(name, files.list(parentOf(path)) ?? []);
  const namesakes = layoutOf(files)
    .foldersWith(stemOf(name), root)
    .map((folder) => `${folder}/${name}`);
  return namesakes.find((each) => files.stat(each)) ?? (sibling && `${parentOf(path)}/${sibling}`);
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
  const isHarmless = matcher.negated || !leaf.inputs.length || isUsed(scene, leaf.rule);
  if (value.includes("/node_modules/") || (!meant && isHarmless)) return undefined;
  return {
    why: `${path} names ${shortPath(scene, trimmed)}, which does not exist.${meant ? ` There is ${shortPath(scene, meant)}.` : ""}`,
    fix: meant === undefined ? undefined : write(leaf, scene.editor.absolute(shortPath(scene, meant))),
  };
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

function linkedPath(leaf: Leaf<string>): Found {
  const { scene, value, path, matcher, inputs } = leaf;
  const real = ON_PATHS.has(matcher.property) && value[0] === "/" ? scene.host.files.realPath(value) : undefined;
  if (!real || real === value || !inputs.some(({ resource }) => resource.startsWith(real))) return undefined;
  return {
    why: `${path} names ${shortPath(scene, value)}, which is a symlink. Rules see a file's real path, under ${shortPath(scene, real)}: name that, or set resolve.symlinks: false.`,
    fix: write(leaf, scene.editor.absolute(shortPath(scene, real))),
  };
}

export const STRING_SLIPS = [patternInQuotes, linkedPath, absentPath, unknownCategory];
