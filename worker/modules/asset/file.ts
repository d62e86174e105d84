import type { NameTemplate } from "../../config/types";
import { parseDataUri } from "../../files/data-uri";
import { encodeDigest, Hash } from "../../files/hash";
import { joinPath, joinResource, relativePath } from "../../files/paths";
import type { EmittedFile } from "../../loaders/types";
import type { GenerateContext, Module } from "../module";
import { extensionOf } from "./data-url";

export interface AssetFile {
  file: EmittedFile;
  /** What follows the public path in its URL. */
  name: string;
  /** Set where the module has a public path of its own. */
  publicPath: string | undefined;
}

/** Names the file that an asset module is emitted as. */
export function assetFileOf(module: Module, bytes: Uint8Array, context: GenerateContext): AssetFile {
  const { job, generator } = module.built.recipe;
  const { output, context: folder } = context.config;
  const uri = parseDataUri(job!.resource.path);
  const filename = uri ? "" : relativePath(folder, job!.matchResource ?? joinResource(job!.resource));
  const digest = new Hash(output.hashFunction)
    .update(output.hashSalt ?? "")
    .update(bytes)
    .digest();
  const contentHash = encodeDigest(digest, output.hashDigest).slice(0, output.hashDigestLength);
  const data = {
    module: { id: module.id, resource: joinResource(job!.resource), layer: job!.layer },
    // A data URI has no name of its own.
    filename: uri ? new Hash(output.hashFunction).update(job!.resource.path).digest("hex").slice(0, 20) : filename,
    contentHash,
    hash: contentHash,
    digests: new Map([[contentHash, digest]]),
    extension: uri && extensionOf(uri.mimetype),
  };
  const fill = (template: unknown) =>
    template === undefined ? undefined : context.fileName(template as NameTemplate, data);

  const name = fill(generator.filename ?? output.assetModuleFilename)!;
  const outputPath = fill(generator.outputPath);
  const info = { sourceFilename: filename, immutable: name.includes(contentHash.slice(0, 4)) };
  return {
    file: { name: outputPath ? joinPath(outputPath, name) : name, content: bytes, info },
    name,
    publicPath: fill(generator.publicPath),
  };
}
