// Times are in milliseconds.
/** Frames are judged in runs of at least this long. */
const RUN_TIME = 500, RUN_FRAMES = 5;
/**
 * So many of a run's longest frames may be hitches, as a logo is made ready, and so many of its
 * shortest may only have been queued by a driver. Neither says anything of those to come.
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

/** Decides how much detail a picture can afford, from how its frames have been coming. */
export class Pace {
  /** How many times the pixels and grains are halved. */
  halvings: number;
  #run = { time: 0, busy: 0, intervals: [] as number[] };
  /** The first run after any change has the change in it. */
  #isSettling = true;
  /** Where the present descent began. */
  #descent: { halvings: number; interval: number } | null = null;
  /** An interval that has been shown not to be the picture's doing. */
  #floor = 0;
  #roomyTime = 0;
  #backoff = MIN_BACKOFF;
  #isTrying = false;

  constructor(readonly firstHalvings: number) {
    this.halvings = firstHalvings;
  }

  /**
   * Notes a frame that came `interval` after the last, where `period` was wanted, and kept the CPU
   * `busy`. True if `halvings` has changed.
   */
  note(interval: number, busy: number, period: number): boolean {
    const run = this.#run, before = this.halvings;
    run.time += interval;
    run.busy += busy;
    const frames = run.intervals.push(interval);
    if (frames < RUN_FRAMES || run.time < RUN_TIME) return false;
    this.#run = { time: 0, busy: 0, intervals: [] };
    const usual = run.intervals.sort((a, b) => a - b).slice(OUTLIERS, -OUTLIERS);
    const mean = usual.reduce((a, b) => a + b) / usual.length,
      inTime = Math.max(period, SHORTEST_PERIOD),
      wanted = Math.max(inTime, this.#floor);
    if (this.#isSettling && mean < 4 * wanted) return this.#isSettling = false;
    if (mean > LATE * wanted) this.#giveUp(mean, inTime);
    else this.#takeBack(run.busy / frames < ROOMY * wanted ? run.time : 0);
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
