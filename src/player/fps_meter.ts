/** Running totals. Times are in milliseconds. */
export interface Totals {
  readonly time: number;
  readonly busy: number;
  readonly frames: number;
  /** Null if no GPU time has been measured. */
  readonly gpuTime: number | null;
  /**
   * Not a total: the current level of detail, as a share of the full number of pixels and grains.
   */
  readonly detail: number;
}

/** The frame rate, the load of the CPU and the GPU, and the detail, as `--fps` shows them. */
export class FpsMeter {
  #lines: readonly string[] = ["FPS:  -", "Load: -"];
  readonly #count: () => Totals;
  #last: Totals;

  constructor(count: () => Totals) {
    this.#count = count;
    this.#last = count();
  }

  /**
   * The lines to show, updated once every `interval`. The frame count is divided among `screens`.
   */
  read(screens = 1, interval = 1000): readonly string[] {
    const now = this.#count();
    const last = this.#last;
    const elapsed = now.time - last.time;
    if (elapsed < interval) return this.#lines;
    this.#last = now;
    const rate = 1000 * (now.frames - last.frames) / elapsed / screens;
    const load = 100 * (now.busy - last.busy) / elapsed;
    return this.#lines = [
      `FPS:  ${rate.toFixed(1)}`,
      `Load: ${load.toFixed(1)}%`,
      ...now.gpuTime === null
        ? []
        : [`GPU:  ${(100 * (now.gpuTime - (last.gpuTime ?? 0)) / elapsed).toFixed(1)}%`],
      ...now.gpuTime === null && now.detail === 1
        ? []
        : [`Detail: ${Math.round(100 * now.detail)}%`],
    ];
  }
}
