import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { onTestFinished, vi } from "vitest";

/**
 * Runs output for Node from a temporary folder, and waits for what its entry exports.
 * @returns that, each `console.log`, and a function that writes more output beside it
 */
export async function runInNode(output, entry) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "packlens-")));
  const write = (files) => {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), content);
    }
  };
  const logs = [];
  const spy = vi.spyOn(console, "log").mockImplementation((...args) => logs.push(args.length === 1 ? args[0] : args));
  onTestFinished(() => {
    spy.mockRestore();
    fs.rmSync(folder, { recursive: true, force: true });
  });
  write(output);
  return { exports: await createRequire(import.meta.url)(path.join(folder, entry)), logs, write };
}
