import type { NameTemplate, PathData } from "../config/types";
import { splitResource } from "../files/paths";

/** Fills in the placeholders of a file name. Those for which there is no value stay as they are. */
export function fileName(template: NameTemplate, data: PathData): string {
  const chunk = data.chunk as { id: string | number; name?: string } | undefined;
  const { path, query, fragment } = splitResource((data.filename as string | undefined) ?? "");
  const [, folder, name, extension = ""] = /^(.*\/|)(.*?)(\.[^.]*)?$/s.exec(path)!;
  const values: Record<string, unknown> = {
    ...(chunk
      ? { id: chunk.id, name: chunk.name ?? chunk.id }
      : { file: path, path: folder, name, base: name + extension, ext: data.extension ?? extension, query, fragment }),
    contenthash: data.contentHash,
    hash: data.hash,
  };
  return (typeof template === "function" ? template(data) : template).replace(
    /\[(\w+)(?::(\d+))?\]/g,
    (whole, key: string, length?: string) =>
      values[key] === undefined
        ? whole
        : String(values[key] as string | number).slice(0, length ? Number(length) : undefined),
  );
}
