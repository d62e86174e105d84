import { packageNameOf } from "../files/paths";
import type { FileStore } from "../files/store";
import { decodeText } from "../files/text";
import type { Platform } from "../platform";

export type ShelfManifest = Record<string, { version: string; packs: string[] } | undefined>;

async function unpack(pack: Uint8Array): Promise<[string, Uint8Array][]> {
  const stream = new Blob([pack as BlobPart]).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let offset = 4 + new DataView(bytes.buffer).getUint32(0, true);
  const header = JSON.parse(decodeText(bytes.subarray(4, offset))) as [string, number][];
  return header.map(([name, size]) => [name, bytes.subarray(offset, (offset += size))]);
}

/** The packages that ship with Packlens. Each appears in the project's node_modules once something has missed it. */
export class Shelf {
  /** The names of the packages that came from the shelf. */
  readonly mounted = new Set<string>();
  #files: FileStore;
  #platform: Platform;
  #folder: string;
  #manifest: Promise<ShelfManifest> | undefined;
  #packs = new Map<string, Promise<[string, Uint8Array][]>>();

  constructor(files: FileStore, root: string, platform: Platform) {
    this.#files = files;
    this.#platform = platform;
    this.#folder = `${root}/node_modules`;
  }

  manifest(): Promise<ShelfManifest> {
    this.#manifest ??= this.#platform
      .fetch("shelf.json")
      .then((bytes) => JSON.parse(decodeText(bytes)) as ShelfManifest);
    this.#manifest.catch(() => (this.#manifest = undefined));
    return this.#manifest;
  }

  /** The package of the project's node_modules that a path lies in. */
  packageAt(path: string): string | undefined {
    return path.startsWith(`${this.#folder}/`) ? packageNameOf(path.slice(this.#folder.length + 1)) : undefined;
  }

  /** Mounts the packages that a failed lookup tried. @returns whether the lookup is worth another try */
  async mountFor(triedPaths: Iterable<string>): Promise<boolean> {
    const names = [...new Set(Array.from(triedPaths, (path) => this.packageAt(path)))];
    const absent = names.filter((name) => name !== undefined).filter((name) => !this.#isPresent(name));
    if (!absent.length) return false;
    const manifest = await this.manifest();
    const known = absent.filter((name) => Object.hasOwn(manifest, name));
    if (known.length) this.#platform.announce(`the download of ${known.join(", ")}`);
    await Promise.all(known.flatMap((name) => manifest[name]!.packs).map((pack) => this.#mount(pack)));
    return known.length > 0;
  }

  /** Makes way for a file of the project's own, whose package wins over the shelf's. */
  giveWayTo(path: string): void {
    const name = this.mounted.size ? this.packageAt(path) : undefined;
    if (name !== undefined && this.mounted.delete(name)) this.#files.write(`${this.#folder}/${name}`, null);
  }

  #isPresent(name: string): boolean {
    return this.#files.entry(`${this.#folder}/${name}`) !== undefined;
  }

  async #mount(pack: string): Promise<void> {
    if (!this.#packs.has(pack)) this.#packs.set(pack, this.#platform.fetch(pack).then(unpack));
    const files = await this.#packs.get(pack)!.catch((error: unknown) => {
      this.#packs.delete(pack);
      throw error;
    });
    const absent = new Set(files.map(([file]) => packageNameOf(file)).filter((name) => !this.#isPresent(name)));
    for (const [file, bytes] of files)
      if (absent.has(packageNameOf(file))) this.#files.write(`${this.#folder}/${file}`, bytes);
    for (const name of absent) this.mounted.add(name);
  }
}
