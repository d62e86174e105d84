import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { Buffer } from "buffer";
import { md4 } from "js-md4";
import { bytesOf } from "./text";

interface Digester {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array | number[];
}

const ALGORITHMS: Record<string, { create(): Digester } | undefined> = { md4, md5, sha1, sha256, sha384, sha512 };

/** The part of Node's `Hash` that bundlers and loaders use. */
export class Hash {
  #digester: Digester;

  constructor(algorithm: string) {
    const found = ALGORITHMS[algorithm.toLowerCase().replace(/^native-|-/g, "")];
    if (!found)
      throw new Error(`There is no hash function "${algorithm}". There are ${Object.keys(ALGORITHMS).join(", ")}.`);
    this.#digester = found.create();
  }

  update(data: string | Uint8Array, encoding?: BufferEncoding): this {
    this.#digester.update(typeof data === "string" && encoding ? Buffer.from(data, encoding) : bytesOf(data));
    return this;
  }

  digest(): Buffer;
  digest(encoding: string): string;
  digest(encoding?: string): Buffer | string {
    const bytes = Buffer.from(this.#digester.digest());
    if (encoding === "base64url")
      return bytes.toString("base64").replace(/[+/=]/g, (c) => ({ "+": "-", "/": "_" })[c] ?? "");
    return encoding ? bytes.toString(encoding as BufferEncoding) : bytes;
  }
}
