// Times are in milliseconds.
/** Frames are judged in batches of at least this length and this many frames. */
const BATCH_TIME = 500, BATCH_FRAMES = 5;
/**
 * This many of a batch's longest and shortest frames are ignored. A long frame may be a hitch while
 * a logo is prepared, and a short frame may only have been queued by the driver.
 */
const OUTLIERS = 2;
/** Detail is never lowered to reach more than 60 fps, however fast the display is. */
const SHORTEST_PERIOD = 1000 / 60;
/** A frame is late if it takes more than this many periods. */
const LATE = 1.25;
/** There is headroom for more detail while the CPU is busy for less than this share of a period. */
const MAX_BUSY_SHARE = 0.3;
/** There is headroom only if this many times the GPU's work would still be within its budget. */
const GPU_HEADROOM = 2.3;
/** Lower detail is kept only if it cuts the time between frames to this share. */
const REQUIRED_SHARE = 0.85;
/** Frames less than this far apart still look like motion, so lower detail has to save more. */
const SMOOTH_INTERVAL = 50, REQUIRED_SHARE_IF_SMOOTH = 0.65;
/** How long headroom has to last before detail is raised. Each raise that fails doubles the wait. */
const MIN_BACKOFF = 3000, MAX_BACKOFF = 300_000;
const MAX_HALVINGS = 6;

/** What one frame cost. */
export interface FrameCost {
  /** The time since the previous frame. */
  readonly interval: number;
  /** The time that was wanted between frames. */
  readonly period: number;
  /** How long the frame kept the CPU busy. */
  readonly busy: number;
  /** The GPU's time for the frame, divided by the share of all time that the GPU may be busy. */
  readonly gpuNeed?: number;
}

/** Lowers a picture's detail while its frames are late, and raises it again when there is headroom. */
export class Pace {
  /** How many times the pixels and grains are halved. */
  halvings: number;
  #batch: FrameCost[] = [];
  #batchTime = 0;
  /** The first batch after a change of detail is not judged, because the change itself costs time. */
  #isSettling = true;
  /** The detail and the interval before the present series of reductions. */
  #baseline: { halvings: number; interval: number } | null = null;
  /** An interval that lower detail has failed to shorten. Frames this slow do not count as late. */
  #acceptedInterval = 0;
  /** For each number of halvings, a frame's work when frames were last on time with that detail. */
  readonly #workOnTime: number[] = [];
  #headroomTime = 0;
  #backoff = MIN_BACKOFF;
  #wasRaised = false;

  constructor(readonly firstHalvings: number) {
    this.halvings = firstHalvings;
  }

  /** Records a frame. True if `halvings` has changed. */
  note(frame: FrameCost): boolean {
    this.#batch.push(frame);
    this.#batchTime += frame.interval;
    if (this.#batch.length < BATCH_FRAMES || this.#batchTime < BATCH_TIME) return false;
    const before = this.halvings;
    this.#judgeBatch(frame.period);
    this.#batch = [];
    this.#batchTime = 0;
    this.#isSettling = this.halvings !== before;
    return this.#isSettling;
  }

  #judgeBatch(period: number): void {
    const meanOf = (key: keyof FrameCost): number =>
      trimmedMean(this.#batch.map((frame) => frame[key] ?? 0));
    const target = Math.max(period, SHORTEST_PERIOD);
    const allowed = Math.max(target, this.#acceptedInterval);
    // A GPU that is over its budget counts as frames that are late by the same factor.
    const gpuInterval = meanOf("gpuNeed") * target / period;
    const interval = Math.max(meanOf("interval"), LATE * gpuInterval);
    if (this.#isSettling && interval < 4 * allowed) return;
    if (interval > LATE * allowed) return this.#lowerDetail(interval, target);

    this.#baseline = null;
    // A low `--max-fps` is meant to save work, so its idle time does not count as headroom.
    const maxBusy = MAX_BUSY_SHARE * Math.max(SHORTEST_PERIOD, this.#acceptedInterval);
    const busy = meanOf("busy");
    const isIdle = busy < maxBusy && GPU_HEADROOM * gpuInterval < allowed;
    const work = Math.max(busy, gpuInterval);
    this.#workOnTime[this.halvings] = work;
    // Lower detail should cost less than higher detail did. Until it does, the machine is still loaded.
    const hasLoadPassed = this.#workOnTime.slice(0, this.halvings).some((then) => work < then);
    const hasHeadroom = isIdle || hasLoadPassed;
    this.#headroomTime = hasHeadroom ? this.#headroomTime + this.#batchTime : 0;
    if (this.halvings > 0 && this.#headroomTime >= this.#backoff) this.#raiseDetail();
  }

  #lowerDetail(interval: number, target: number): void {
    // The accepted interval no longer holds, as when a scene has grown since it was measured.
    this.#acceptedInterval = 0;
    if (this.#wasRaised) this.#backoff = Math.min(2 * this.#backoff, MAX_BACKOFF);
    this.#wasRaised = false;
    this.#headroomTime = 0;

    const baseline = this.#baseline ??= { halvings: this.halvings, interval };
    if (this.halvings >= baseline.halvings + 2) {
      const share = baseline.interval < SMOOTH_INTERVAL ? REQUIRED_SHARE_IF_SMOOTH : REQUIRED_SHARE;
      if (interval > share * baseline.interval) {
        // Detail is not what is slow: the physics, the compositor or power saving may be.
        this.halvings = baseline.halvings;
        this.#acceptedInterval = baseline.interval;
        this.#baseline = null;
        return;
      }
      this.#baseline = { halvings: this.halvings, interval };
    }
    const needed = Math.max(Math.floor(Math.log2(interval / target)), 1);
    this.halvings = Math.min(this.halvings + needed, MAX_HALVINGS);
  }

  #raiseDetail(): void {
    this.halvings--;
    this.#headroomTime = 0;
    this.#wasRaised = true;
  }
}

function trimmedMean(values: number[]): number {
  const kept = values.sort((a, b) => a - b).slice(OUTLIERS, -OUTLIERS);
  return kept.reduce((a, b) => a + b) / kept.length;
}

/**
 * The share of its time that a GPU may be busy: a half, or a quarter if `isSparing` is set.
 * Below 60 fps the budget shrinks in proportion, to a minimum of 1/8.
 */
export function gpuBudget(period: number, isSparing: boolean): number {
  return Math.min(isSparing ? 1 / 4 : 1 / 2, Math.max(SHORTEST_PERIOD / period / 2, 1 / 8));
}
