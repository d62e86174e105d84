import { decodeDataUri, parseDataUri } from "../files/data-uri";
import type { FileStore } from "../files/store";

/** Loaders that Packlens has itself, under the names that configs use. The real ones need native code. */
export const isBuiltinLoader = (name: string): boolean =>
  name.startsWith("builtin:") || name === "esbuild-loader" || name === "swc-loader";

export function readResource(files: FileStore, path: string): string | Uint8Array | undefined {
  if (path.startsWith("/")) return files.read(path);
  const uri = parseDataUri(path);
  return uri && decodeDataUri(uri);
}
