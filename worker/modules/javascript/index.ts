import type { ModuleType } from "../module";
import { generateScript } from "./generate";
import { parseScript } from "./parse";
import type { ScriptSummary } from "./summary";

export const javascriptType: ModuleType<ScriptSummary> = { parse: parseScript, generate: generateScript };
