const NODE_VERSION = "20.19.0";

/** The `process` that tools see. It poses as Node, because tools that detect a browser take paths that need a DOM. */
export function createProcess(root: string) {
  const stream = { isTTY: false, columns: 80, write: () => true, on: () => stream };
  const nanoseconds = () => BigInt(Math.round(performance.now() * 1e6));
  const hrtime = ([seconds, nanos] = [0, 0]) => {
    const elapsed = Number(nanoseconds()) - seconds * 1e9 - nanos;
    return [Math.floor(elapsed / 1e9), elapsed % 1e9];
  };
  const process = {
    [Symbol.toStringTag]: "process",
    title: "node",
    platform: "linux",
    arch: "x64",
    pid: 1,
    version: `v${NODE_VERSION}`,
    versions: { node: NODE_VERSION },
    release: { name: "node" },
    features: {},
    env: {} as Record<string, string | undefined>,
    argv: ["node", "webpack"],
    execArgv: [],
    stdout: stream,
    stderr: stream,
    cwd: () => root,
    uptime: () => performance.now() / 1000,
    memoryUsage: () => ({ rss: 0, heapTotal: 0, heapUsed: 0 }),
    hrtime: Object.assign(hrtime, { bigint: nanoseconds }),
    nextTick: (callback: (...args: unknown[]) => void, ...args: unknown[]) => queueMicrotask(() => callback(...args)),
    emitWarning() {},
    on: () => process,
    once: () => process,
    off: () => process,
    removeListener: () => process,
    exit(code = 0): never {
      throw new Error(`process.exit(${code}) was called.`);
    },
  };
  return process;
}
