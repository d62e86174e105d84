import type { Platform } from "./platform";

/** Times the phases of a build, and tells the watchdog which is at work. */
export class Stopwatch {
  /** Milliseconds by phase. */
  readonly timings: Record<string, number> = {};
  #platform: Platform;

  constructor(platform: Platform) {
    this.#platform = platform;
  }

  async time<T>(phase: string, run: () => T | Promise<T>): Promise<T> {
    this.#platform.announce(`the ${phase} phase`);
    const start = performance.now();
    const result = await run();
    this.timings[phase] = (this.timings[phase] ?? 0) + performance.now() - start;
    return result;
  }
}
