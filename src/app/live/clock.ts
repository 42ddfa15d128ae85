/** A longer gap between frames was a suspend or a stop, and nothing is owed for it. */
const SUSPENDED = 1_000_000;
/** The most time that is ever made up for. */
const MAX_CATCH_UP = 250_000;

export const WHOLE_STEP = 1 << 16;

/** Turns real time into steps of a fixed length. Times are in whole microseconds. */
export class StepClock {
  readonly #stepTime: number;
  /** Time that no step has been taken for. */
  #owed = 0;

  /** With a `stepTime` of 0, a step is always due. */
  constructor(stepTime: number) {
    this.#stepTime = stepTime;
  }

  /** How far to draw between the last two steps, from 0 to `WHOLE_STEP`. */
  get blend(): number {
    return this.#owed < this.#stepTime
      ? WHOLE_STEP * (this.#owed / this.#stepTime) | 0
      : WHOLE_STEP;
  }

  /** Lets time pass, and returns how much of it counts. */
  advance(gap: number): number {
    const elapsed = gap < SUSPENDED ? gap : 0;
    // Past this much, a slow machine just runs slowly, and has no burst of steps in store.
    this.#owed = Math.min(this.#owed + elapsed, MAX_CATCH_UP + this.#stepTime);
    return elapsed;
  }

  /** Takes one step off what is due. False if none is. */
  take(): boolean {
    if (this.#owed < this.#stepTime) return false;
    this.#owed -= this.#stepTime;
    return true;
  }
}
