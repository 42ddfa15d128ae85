// Times are in milliseconds.
/** Frames are judged in runs of at least this long. */
const RUN_TIME = 500, RUN_FRAMES = 5;
/**
 * This many of a run's longest and shortest frames are ignored. A long frame may be a hitch while a
 * logo is prepared, and a short frame may only have been queued by the driver.
 */
const OUTLIERS = 2;
/** A display that is faster than this is no reason to give anything up. */
const SHORTEST_PERIOD = 1000 / 60;
/** Frames are late when they take this many periods, and there is room below this share of one. */
const LATE = 1.25, ROOMY = 0.3;
/** Giving up detail was futile unless it cut the time to this share. */
const WORTHWHILE = 0.85;
/** Frames that come this often still look like motion, so a blur has to buy more than that. */
const BEARABLE = 50, WELL_WORTHWHILE = 0.65;
/** How long there has to be room before detail is taken back. Each try that fails doubles it. */
const MIN_BACKOFF = 3000, MAX_BACKOFF = 300_000;
const MAX_HALVINGS = 6;

/** Detail is taken back only if this many times the GPU's work would still be within its budget. */
const REGROWTH = 2.3;

/** How one frame went. */
export interface FrameCost {
  /** The time since the previous frame, and the time that was wanted between frames. */
  readonly interval: number;
  readonly period: number;
  /** How long the frame kept the CPU busy. */
  readonly busy: number;
  /** The GPU's time for the frame, divided by the share of all time that the GPU may be busy. */
  readonly gpuNeed?: number;
}

/** Decides how much detail a picture can afford, from how its frames have been coming. */
export class Pace {
  /** How many times the pixels and grains are halved. */
  halvings: number;
  #run: FrameCost[] = [];
  #runTime = 0;
  /** The first run after a change of detail is not judged, because the change itself costs time. */
  #isSettling = true;
  /** The detail and the interval from which the present series of reductions began. */
  #descent: { halvings: number; interval: number } | null = null;
  /** An interval that less detail has failed to shorten. */
  #floor = 0;
  #roomyTime = 0;
  #backoff = MIN_BACKOFF;
  #isTrying = false;

  constructor(readonly firstHalvings: number) {
    this.halvings = firstHalvings;
  }

  /** True if `halvings` has changed. */
  note(frame: FrameCost): boolean {
    const run = this.#run, time = this.#runTime += frame.interval, before = this.halvings;
    if (run.push(frame) < RUN_FRAMES || time < RUN_TIME) return false;
    [this.#run, this.#runTime] = [[], 0];
    const [interval, busy, gpuNeed] = (["interval", "busy", "gpuNeed"] as const).map((key) =>
      usualOf(run.map((each) => each[key] ?? 0))
    );
    const inTime = Math.max(frame.period, SHORTEST_PERIOD), wanted = Math.max(inTime, this.#floor);
    // A GPU that is past its budget counts as frames that are late by as much.
    const gpuInterval = gpuNeed * inTime / frame.period,
      mean = Math.max(interval, LATE * gpuInterval);
    if (this.#isSettling && mean < 4 * wanted) return this.#isSettling = false;
    // Fewer frames are asked for to save work, so the time between them is no room for more.
    const isRoomy = busy < ROOMY * Math.max(SHORTEST_PERIOD, this.#floor) &&
      REGROWTH * gpuInterval < wanted;
    if (mean > LATE * wanted) this.#giveUp(mean, inTime);
    else this.#takeBack(isRoomy ? time : 0);
    return this.#isSettling = this.halvings !== before;
  }

  #giveUp(interval: number, inTime: number): void {
    // Frames that are later than the floor show it to be wrong, as when a scene grows meanwhile.
    this.#floor = 0;
    if (this.#isTrying) this.#backoff = Math.min(2 * this.#backoff, MAX_BACKOFF);
    const descent = this.#descent ??= { halvings: this.halvings, interval };
    const goal = descent.interval * (descent.interval < BEARABLE ? WELL_WORTHWHILE : WORTHWHILE);
    const isTimeToJudge = this.halvings >= descent.halvings + 2;
    if (isTimeToJudge && interval > goal) {
      // The bodies, the screen's size, the compositor or a saving of power are to blame.
      [this.halvings, this.#floor, this.#descent] = [descent.halvings, descent.interval, null];
    } else {
      if (isTimeToJudge) this.#descent = { halvings: this.halvings, interval };
      const needed = Math.max(Math.floor(Math.log2(interval / inTime)), 1);
      this.halvings = Math.min(this.halvings + needed, MAX_HALVINGS);
    }
    this.#roomyTime = 0;
    this.#isTrying = false;
  }

  #takeBack(roomyTime: number): void {
    this.#descent = null;
    this.#roomyTime = roomyTime && this.#roomyTime + roomyTime;
    if (this.halvings === 0 || this.#roomyTime < this.#backoff) return;
    this.halvings--;
    this.#roomyTime = 0;
    this.#isTrying = true;
  }
}

function usualOf(values: number[]): number {
  const usual = values.sort((a, b) => a - b).slice(OUTLIERS, -OUTLIERS);
  return usual.reduce((a, b) => a + b) / usual.length;
}

/**
 * The share of its time that a GPU may be busy: a half, or a quarter if it is to be `isSparing`.
 * Below 60 fps the budget shrinks in proportion, to a minimum of 1/8.
 */
export function gpuBudget(period: number, isSparing: boolean): number {
  return Math.min(isSparing ? 1 / 4 : 1 / 2, Math.max(SHORTEST_PERIOD / period / 2, 1 / 8));
}
