import type { FileStore } from "../../files/store";
import type { Platform } from "../../platform";
import type { Callers } from "../callers";
import type { createConsole } from "../console";
import type { Modules } from "../modules";

/** What Node's built-in modules need of the host. */
export interface Surroundings {
  files: FileStore;
  root: string;
  platform: Platform;
  callers: Callers;
  timers: ReturnType<Callers["createTimers"]>;
  console: ReturnType<typeof createConsole>;
  modules: Modules;
  noteRead(path: string): void;
  createRequire(file: string): ReturnType<Modules["createRequire"]>;
}
