import type { Setting } from "../analysis";

export function commonJsExports({ names, flavour }: Setting): void {
  if (flavour === "strict-esm") return;
  names.define("module", { type: "object", read: ({ uses }) => void (uses.module = true) });
  if (flavour === "esm") return;
  names.define("exports", { type: "object", read: ({ uses }) => void (uses.exports = true) });
  names.define("this", { read: ({ uses }) => void (uses.this = true) });
}
