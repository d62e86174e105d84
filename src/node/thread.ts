import { readFile } from "node:fs/promises";
import { parentPort } from "node:worker_threads";
import { serve } from "../../worker/service";
import { endpointOf } from "./endpoint";

// A promise that a tool drops is no reason to lose the build, and a browser would go on too.
process.on("unhandledRejection", () => {});

serve(endpointOf(parentPort!), { fetch: (name) => readFile(new URL(`resources/${name}`, import.meta.url)) });
