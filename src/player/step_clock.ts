/**
 * A gap this long between frames means that the process was suspended, so the gap is not made up.
 */
const SUSPENDED = 1000;
/** The most time that the simulation catches up on. */
const MAX_CATCH_UP = 250;
/** Less than this fraction of a step is rounding error. */
const TINY = 1e-6;

/** The simulated time for a gap between two frames. */
export function countedTime(gap: number): number {
  return gap < SUSPENDED ? gap : 0;
}

/**
 * Converts elapsed time into fixed steps. A step is due as soon as its interval begins, so a frame
 * is interpolated between the last two steps. Times are in milliseconds.
 */
export class StepClock {
  /** The number of steps that are due. If negative, how far the last step is ahead of the clock. */
  #owed = 0;

  /** How far to draw between the last two steps, from 0 to 1. */
  get blend(): number {
    return this.#owed < -TINY ? 1 + this.#owed : 1;
  }

  get isDue(): boolean {
    return this.#owed > TINY;
  }

  get stepsDue(): number {
    return Math.ceil(this.#owed - TINY);
  }

  /** With a `stepTime` of 0, a step is always due. */
  advance(time: number, stepTime: number): void {
    const owed = this.#owed === Infinity ? 0 : this.#owed;
    // The cap makes a slow machine just run slowly, instead of saving up a burst of steps.
    this.#owed = stepTime === 0
      ? Infinity
      : Math.min(owed + time / stepTime, MAX_CATCH_UP / stepTime + 1);
  }

  /** Consumes one due step. Returns false if no step is due. */
  take(): boolean {
    if (!this.isDue) return false;
    this.#owed--;
    return true;
  }
}
