import { createFsFromVolume, type IFs, Volume } from "memfs";
import { parentOf, resolvePath } from "../../files/paths";
import type { FileStore } from "../../files/store";
import { bytesOf } from "../../files/text";
import type { Host } from "../host";

/** Brings memfs up to date with the store. */
function catchUp(volume: Volume, files: FileStore): void {
  for (const path of files.unsynced) {
    const entry = files.entry(path);
    const before = volume.lstatSync(path, { throwIfNoEntry: false });
    if (entry?.kind === "folder" && before?.isDirectory()) continue;
    if (before) volume.rmSync(path, { recursive: true, force: true });
    if (!entry) continue;
    volume.mkdirSync(entry.kind === "folder" ? path : parentOf(path), { recursive: true });
    if (entry.kind === "file") volume.writeFileSync(path, bytesOf(entry.content));
    if (entry.kind === "symlink") volume.symlinkSync(entry.target, path);
  }
  files.unsynced.clear();
}

/** Node's `fs` over memfs, with relative paths starting at the project's root. Reads are noted for the caches. */
export function createFs(host: Host): IFs {
  const volume = new Volume();
  const fs = createFsFromVolume(volume);

  const locate = (target: unknown): unknown => {
    if (typeof target !== "string" && !(target instanceof URL)) return target;
    const path = resolvePath(host.root, target instanceof URL ? decodeURIComponent(target.pathname) : target);
    host.fsReads?.add(path);
    if (!host.files.stat(path)) host.missed([path]);
    return path;
  };
  const wrap = <T extends object>(api: T): T => {
    const wrapped: Record<string, unknown> = {};
    for (const name in api) {
      const member = api[name];
      wrapped[name] = member;
      if (typeof member !== "function" || !/^[a-z]/.test(name)) continue;
      wrapped[name] = (target: unknown, ...rest: unknown[]): unknown => {
        catchUp(volume, host.files);
        return member.call(api, locate(target), ...rest);
      };
    }
    return wrapped as T;
  };
  return Object.assign(wrap(fs), { promises: wrap(fs.promises) });
}
