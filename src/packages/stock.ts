import { decodeText } from "../../worker/files/text";
import type { ShelfManifest } from "../../worker/packages/shelf";
import { isBuiltInPackage } from "../../worker/plugins/packages";
import { fetchResource } from "../client/resources";
import type { Stock } from "./install/tree";

/** What runs webpack or stands for native code, and so has no use here, beside the packages that have built-in versions. */
const NOT_NEEDED =
  /^(?:webpack-(?:cli|dev-server)|@rspack\/(?:cli|dev-server)|(?:esbuild|swc|thread)-loader|@swc\/core)$/;

let loading: Promise<Map<string, string>> | undefined;

/** The version of each package that is on the shelf for its own sake. */
export function shelfVersions(): Promise<Map<string, string>> {
  loading ??= fetchResource("shelf.json").then((bytes) => {
    const entries = Object.entries(JSON.parse(decodeText(new Uint8Array(bytes))) as ShelfManifest);
    const listed = entries.filter(([, entry]) => entry!.listed).sort(([a], [b]) => a.localeCompare(b, "en"));
    return new Map(listed.map(([name, entry]) => [name, entry!.version]));
  });
  loading.catch(() => (loading = undefined));
  return loading;
}

export async function loadStock(): Promise<Stock> {
  const versions = await shelfVersions();
  return {
    shelved: (name) => versions.get(name),
    isBuiltIn: (name) => isBuiltInPackage(name) || NOT_NEEDED.test(name),
  };
}
