/** A longer gap between frames was a suspend or a stop, and nothing is owed for it. */
const SUSPENDED = 1000;
/** The most time that is ever made up for. */
const MAX_CATCH_UP = 250;
/** Less than this part of a step is rounding. */
const TINY = 1e-6;

/** How much of the gap between two frames counts. */
export function countedTime(gap: number): number {
  return gap < SUSPENDED ? gap : 0;
}

/**
 * Turns time into steps. A step is due as soon as its time has begun, so a frame lies between the
 * last two. Times are in milliseconds.
 */
export class StepClock {
  /** Steps that are due, or if less than 0 how far the last one is ahead. */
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
    // Past this much, a slow machine just runs slowly, and has no burst of steps in store.
    this.#owed = stepTime === 0
      ? Infinity
      : Math.min(owed + time / stepTime, MAX_CATCH_UP / stepTime + 1);
  }

  /** Takes one step off what is due. False if none is. */
  take(): boolean {
    if (!this.isDue) return false;
    this.#owed--;
    return true;
  }
}
