import type { Files } from "../state/workspace";
import { fileAt } from "./frame/site";
import type { Line, Served } from "./protocol";

type Place = NonNullable<Line["place"]>;

export interface SourcePlace {
  file: string;
  line: number;
  column: number;
}

/** The project's file that a source's name, such as "webpack://app/./src/a.js?", ends with. */
function fileNamed(name: string, files: Files): string | undefined {
  const parts = name.replace(/^.*!|\?.*$/g, "").split("/");
  return parts.map((_, i) => parts.slice(i).join("/")).find((path) => path in files);
}

async function sourceMapOf(served: Served, url: URL): Promise<string | undefined> {
  const textAt = (address: URL) => {
    const file = fileAt(served, address);
    return file && new TextDecoder().decode(file.bytes);
  };
  const named = /\/\/# sourceMappingURL=(\S+)\s*$/.exec(textAt(url) ?? "")?.[1];
  if (named?.startsWith("data:")) return (await fetch(named)).text();
  return textAt(new URL(named ?? `${url.pathname}.map`, url));
}

/** Where a place in the running output comes from, as far as the build's devtool tells. */
export async function sourcePlaceOf(place: Place, served: Served, files: Files): Promise<SourcePlace | undefined> {
  if (!place.url.startsWith("http")) {
    const file = fileNamed(place.url, files);
    return file === undefined ? undefined : { ...place, file };
  }
  const map = await sourceMapOf(served, new URL(place.url));
  if (!map) return undefined;
  const { originalPositionFor, TraceMap } = await import("@jridgewell/trace-mapping");
  const found = originalPositionFor(new TraceMap(map), { line: place.line, column: Math.max(0, place.column - 1) });
  const file = found.source === null ? undefined : fileNamed(found.source, files);
  return file === undefined ? undefined : { file, line: found.line!, column: found.column! + 1 };
}

/** The key of the served file that a place lies in. */
export function outputPathOf({ url }: Place, served: Served): string | undefined {
  const file = URL.canParse(url) && fileAt(served, new URL(url));
  return [...served.files].find(([, each]) => each === file)?.[0];
}

export const labelOf = ({ url, line }: Place): string => `${url.replace(/\?.*$/, "").split("/").at(-1)}:${line}`;
