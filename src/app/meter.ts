import type { Run } from "./run.ts";

/** Milliseconds between readings. */
const INTERVAL = 1000;

type CpuClock = () => { user: number; system: number };

/** The frame rate and the process's CPU load, for `--fps`. */
export class Meter {
  /** The last reading. A new one is a new array. */
  lines: readonly string[] = ["FPS:  -", "Load: -"];
  readonly #run: Run;
  readonly #cpuUsage: CpuClock;
  #time = 0;
  #frames = 0;
  #cpuTime = 0;

  /** Null without `--fps`. The CPU clock is loaded only now, since it adds 30 ms to the start. */
  static async for(run: Run): Promise<Meter | null> {
    return run.options.fps ? new Meter(run, (await import("node:process")).cpuUsage) : null;
  }

  private constructor(run: Run, cpuUsage: CpuClock) {
    this.#run = run;
    this.#cpuUsage = cpuUsage;
    this.#lap();
  }

  /** Takes a reading if the last one is `interval` old. `screens` share the run's frames. */
  update(screens = 1, interval = INTERVAL): void {
    if (performance.now() - this.#time < interval) return;
    const { rate, load } = this.#lap();
    this.lines = [`FPS:  ${(rate / screens).toFixed(1)}`, `Load: ${(100 * load).toFixed(1)}%`];
  }

  #lap(): { rate: number; load: number } {
    const time = performance.now(), { frames } = this.#run;
    const { user, system } = this.#cpuUsage();
    const cpuTime = (user + system) / 1000, elapsed = time - this.#time;
    const rate = 1000 * (frames - this.#frames) / elapsed;
    const load = (cpuTime - this.#cpuTime) / elapsed;
    [this.#time, this.#frames, this.#cpuTime] = [time, frames, cpuTime];
    return { rate, load };
  }
}
