import type { Bundler } from "../../worker/api";
import { splitName } from "../inspector/names";
import { useBuild } from "../state/building";
import { notify } from "../state/notices";

async function download(name: string, contentOf: (bundler: Bundler) => Promise<string | Uint8Array>): Promise<void> {
  try {
    const { bundler } = useBuild.getState();
    if (!bundler) throw new Error("Nothing has been built yet.");
    const content = (await contentOf(bundler)) as BlobPart;
    // With a type of its own, HTML from the project would run as this site if someone opened the URL.
    const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    notify(`${name} cannot be downloaded. ${(error as Error).message}`, { tone: "error" });
  }
}

export const downloadStats = (): Promise<void> => download("stats.json", (bundler) => bundler.inspect("stats"));

export const downloadOutput = (path: string): Promise<void> =>
  download(splitName(path)[1], (bundler) => bundler.read(path));
