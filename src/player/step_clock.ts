/** A longer gap between frames was a suspend or a stop, and nothing is owed for it. */
const SUSPENDED = 1000;
/** The most time that is ever made up for. */
const MAX_CATCH_UP = 250;

/** Turns real time into steps of a fixed length. Times are in milliseconds. */
export class StepClock {
  /** Time that no step has been taken for. */
  #owed = 0;

  /** With a `stepTime` of 0, a step is always due. */
  constructor(public stepTime: number) {}

  /** How far to draw between the last two steps, from 0 to 1. */
  get blend(): number {
    return this.#owed < this.stepTime ? this.#owed / this.stepTime : 1;
  }

  /** Lets time pass, and returns how much of it counts. */
  advance(gap: number): number {
    const elapsed = gap < SUSPENDED ? gap : 0;
    // Past this much, a slow machine just runs slowly, and has no burst of steps in store.
    this.#owed = Math.min(this.#owed + elapsed, MAX_CATCH_UP + this.stepTime);
    return elapsed;
  }

  /** Takes one step off what is due. False if none is. */
  take(): boolean {
    if (this.#owed < this.stepTime) return false;
    this.#owed -= this.stepTime;
    return true;
  }
}
