// Packs the packages of shelf.json, with all that they depend on, from node_modules.
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import zlib from "node:zlib";

const gzip = promisify(zlib.gzip);
const NEVER_READ = /\.(?:md|map|flow)$/i;

/** The lockfile's key for the package that `name` means inside the package at `from`. */
function locate(lock, from, name) {
  for (let folder = from; folder; folder = folder.slice(0, Math.max(0, folder.lastIndexOf("/node_modules/")))) {
    if (lock[`${folder}/node_modules/${name}`]) return `${folder}/node_modules/${name}`;
  }
  return `node_modules/${name}`;
}

/** The names of the top-level packages that `name` needs, itself included. */
function closureOf(lock, name) {
  const folders = new Set([`node_modules/${name}`]);
  for (const folder of folders) {
    for (const needed of Object.keys(lock[folder].dependencies ?? {})) folders.add(locate(lock, folder, needed));
  }
  return [...new Set([...folders].map((folder) => folder.split("/node_modules/")[0].slice("node_modules/".length)))];
}

/** A pack is gzip of: the header's length in four bytes, a JSON header of [path, size], then each file's bytes. */
function pack(modules, names) {
  const files = names
    .flatMap((name) =>
      fs.readdirSync(path.join(modules, name), { recursive: true }).map((file) => path.join(name, file)),
    )
    .filter((file) => !NEVER_READ.test(file) && fs.lstatSync(path.join(modules, file)).isFile())
    .sort((a, b) => (a < b ? -1 : 1))
    .map((file) => [file.replaceAll(path.sep, "/"), fs.readFileSync(path.join(modules, file))]);
  const header = Buffer.from(JSON.stringify(files.map(([file, bytes]) => [file, bytes.length])));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(header.length);
  return gzip(Buffer.concat([length, header, ...files.map(([, bytes]) => bytes)]));
}

/** @returns {Promise<[name: string, content: Buffer | string][]>} the packs and their manifest */
export async function packShelf(root) {
  const readJson = (name) => JSON.parse(fs.readFileSync(path.join(root, name), "utf8"));
  const lock = readJson("package-lock.json").packages;

  // Packages that the same shelf entries need travel together, so nothing is fetched twice or in vain.
  const neededBy = new Map();
  for (const entry of readJson("scripts/shelf.json")) {
    for (const name of closureOf(lock, entry)) neededBy.set(name, `${neededBy.get(name) ?? ""} ${entry}`);
  }
  const groups = [...new Set(neededBy.values())];
  const packOf = (name) => `shelf-${groups.indexOf(neededBy.get(name))}.pack`;

  const names = [...neededBy.keys()];
  const describe = (name) => ({
    version: lock[`node_modules/${name}`].version,
    packs: [...new Set(closureOf(lock, name).map(packOf))],
  });
  const packs = [...new Set(names.map(packOf))].map(async (file) => [
    file,
    await pack(
      path.join(root, "node_modules"),
      names.filter((name) => packOf(name) === file),
    ),
  ]);
  const manifest = Object.fromEntries(names.map((name) => [name, describe(name)]));
  return [["shelf.json", JSON.stringify(manifest)], ...(await Promise.all(packs))];
}
