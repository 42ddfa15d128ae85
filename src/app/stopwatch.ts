/** Some 17 minutes. A longer time reads as this. */
const LONGEST = 1e9;

/** Tells time in whole microseconds, since V8 allocates a box for any fraction passed around. */
export class Stopwatch {
  #start = performance.now();

  /** The time since the last lap. */
  read(): number {
    return Math.min(1000 * (performance.now() - this.#start), LONGEST) | 0;
  }

  /** Reads it and starts it again. What was rounded off counts towards the next lap. */
  lap(): number {
    const elapsed = this.read();
    this.#start = elapsed < LONGEST ? this.#start + elapsed / 1000 : performance.now();
    return elapsed;
  }
}
