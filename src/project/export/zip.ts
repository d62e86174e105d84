import { Zip, ZipDeflate } from "fflate";
import type { Bundler, Report } from "../../../worker/api";
import { bytesOf } from "../../../worker/files/text";
import type { Files } from "../../state/workspace";
import { isSymlink } from "../intake";

const UNIX = 3;
const FILE_MODE = 0o100644;
const SYMLINK_MODE = 0o120777;

export function zipFiles(files: Files): Blob {
  const parts: Uint8Array[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part);
  });
  for (const [path, content] of Object.entries(files)) {
    const entry = new ZipDeflate(path);
    entry.os = UNIX;
    entry.attrs = (isSymlink(content) ? SYMLINK_MODE : FILE_MODE) << 16;
    zip.add(entry);
    entry.push(bytesOf(isSymlink(content) ? content.symlink : content), true);
  }
  zip.end();
  return new Blob(parts as BlobPart[], { type: "application/zip" });
}

/** The assets of a build, named from the deepest folder that holds them and every output folder. */
export async function outputFiles(bundler: Bundler, { assets, outputs }: Report): Promise<Files> {
  const paths = [...outputs.map(({ path }) => `${path}/`), ...assets.map(({ path }) => path)];
  let folder = paths[0]?.slice(0, paths[0].lastIndexOf("/") + 1) ?? "/";
  while (folder.length > 1 && !paths.every((path) => path.startsWith(folder)))
    folder = folder.slice(0, folder.lastIndexOf("/", folder.length - 2) + 1);
  const entries = assets.map(async ({ path }) => [path.slice(folder.length), await bundler.read(path)] as const);
  return Object.fromEntries(await Promise.all(entries));
}
