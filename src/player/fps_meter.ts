/** Running totals. Times are in milliseconds. */
export interface Totals {
  readonly time: number;
  readonly busy: number;
  readonly frames: number;
  /** Null where no GPU has been timed. */
  readonly gpuTime: number | null;
  /** Not a total: the share of its pixels and grains that the picture has now. */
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

  /** The last reading, renewed if it is `interval` old. `screens` share the frames. */
  read(screens = 1, interval = 1000): readonly string[] {
    const now = this.#count(), last = this.#last, elapsed = now.time - last.time;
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
