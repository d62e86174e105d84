import assert from "node:assert";
import * as buffer from "node:buffer";
import events from "node:events";
import querystring from "node:querystring";
import stream from "node:stream";
import url from "node:url";
import util from "node:util";
import { Hash } from "../../files/hash";
import { resolvePath } from "../../files/paths";
import type { Host } from "../host";
import { createFs } from "./fs";
import { isBuiltin, NODE_BUILTINS } from "./names";

const fileURLToPath = (address: string | URL) => decodeURIComponent(new URL(address).pathname);

/** Looks up Node's built-in modules, as tools see them. */
export function createBuiltins(host: Host): (request: string) => unknown {
  const fs = createFs(host);
  const modules: Record<string, unknown> = {
    assert,
    buffer,
    events,
    querystring,
    stream,
    fs,
    "fs/promises": fs.promises,
    process: host.process,
    util: { ...util, TextDecoder, TextEncoder },
    crypto: { createHash: (algorithm: string) => new Hash(algorithm) },
    os: { EOL: "\n", platform: () => "linux", cpus: () => [], homedir: () => "/home", tmpdir: () => "/tmp" },
    tty: { isatty: () => false },
    url: {
      ...url,
      URL,
      URLSearchParams,
      fileURLToPath,
      pathToFileURL: (file: string) =>
        new URL(`file://${encodeURI(resolvePath(host.root, file)).replace(/[#?]/g, encodeURIComponent)}`),
    },
    module: {
      builtinModules: NODE_BUILTINS,
      isBuiltin,
      createRequire: (from: string | URL) =>
        host.createRequire(String(from).startsWith("file:") ? fileURLToPath(from) : String(from)),
    },
  };
  return (request) => {
    const name = request.replace(/^node:/, "");
    const found = modules[name] ?? host.platform.nativeModule?.(name);
    if (found === undefined)
      throw Object.assign(new Error(`Node's "${name}" module is not available in the browser.`), {
        code: "MODULE_NOT_FOUND",
      });
    return found;
  };
}
