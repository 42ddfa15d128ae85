/** A longer gap between frames was a suspend or a stop, and nothing is owed for it. */
const SUSPENDED = 1000;
/** The most time that is ever made up for. */
const MAX_CATCH_UP = 250;

/** Turns real time into steps of a fixed length. Times are in milliseconds. */
export class StepClock {
  readonly #stepTime: number;
  #last: number;
  /** Steps that are due. The fraction is how far the next one has come. */
  #owed = 0;

  /** With a `stepTime` of 0, a step is always due. */
  constructor(stepTime: number, now: number) {
    this.#stepTime = stepTime;
    this.#last = now;
  }

  /** How far to draw between the last two steps. */
  get blend(): number {
    return this.#stepTime > 0 ? Math.min(this.#owed, 1) : 1;
  }

  /** Moves on to `now`, and returns how much of the time since the last call counts. */
  advance(now: number, isRunning: boolean): number {
    const gap = now - this.#last;
    this.#last = now;
    const elapsed = isRunning && gap < SUSPENDED ? gap : 0;
    if (this.#stepTime > 0) {
      // Past this much, a slow machine just runs slowly, and has no burst of steps in store.
      const most = MAX_CATCH_UP / this.#stepTime + 1;
      this.#owed = Math.min(this.#owed + elapsed / this.#stepTime, most);
    }
    return elapsed;
  }

  /** Takes one step off what is due. False if none is. */
  take(): boolean {
    if (this.#stepTime === 0) return true;
    if (this.#owed < 1) return false;
    this.#owed--;
    return true;
  }
}
