import type { Files, View } from "../state/workspace";

const sources = import.meta.glob<string>("./fixtures/**", { query: "?raw", import: "default", eager: true });

/** The project that a first visit opens. */
export const STARTER: { files: Files; view: View } = {
  files: Object.fromEntries(Object.entries(sources).map(([path, text]) => [path.slice("./fixtures/".length), text])),
  view: { file: "webpack.config.js", tab: "rules", selection: { kind: "file", path: "src/images/logo.svg" } },
};
