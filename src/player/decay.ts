import { presetOf } from "../options/presets.ts";
import type { Entry } from "../options/settings.ts";
import { GROUPS, type OptionName } from "../options/table.ts";
import { isUnattended } from "../options/traits.ts";
import type { SceneState } from "../scene/state.ts";
import { Stillness } from "../scene/stillness.ts";

// Times are in milliseconds.
/** A scene is dead after this long in which nothing in view has moved this far. */
const MAX_STILL_TIME = 30_000;
const STILL_PIXELS = 3;
/** It is a knot while its points fit in this share of the screen's width and height. */
const KNOT_SHARE = 0.3;
const MAX_KNOT_TIME = 45_000;

/** Any of these asks for one very scene, however it turns out. */
const PINNING = ["seed", ...Object.keys(GROUPS.Motion)]
  .filter((name) => !/^(delay|speed|mouse)/.test(name)) as OptionName[];

/** Notices when a scene is no longer worth watching. Only a preset's own life holds for an attended one. */
export class Decay {
  readonly #state: SceneState;
  readonly #stillness: Stillness;
  readonly #mindsStillness: boolean;
  readonly #mindsKnots: boolean;
  readonly #life: number;
  #stillTime = 0;
  #knotTime = 0;

  constructor(state: SceneState, { has }: Entry) {
    const { options, centers, scale } = state;
    const isFree = isUnattended(options) && !PINNING.some(has);
    this.#state = state;
    this.#life = presetOf(options)?.life ?? Infinity;
    this.#stillness = new Stillness(centers.length, STILL_PIXELS * scale);
    // A kiosk never stays frozen or empty, whatever it was asked for.
    this.#mindsStillness = (isFree || options.kiosk) && !state.gathered?.readout;
    this.#mindsKnots = isFree && centers.length > 1 && options.dust === 0;
  }

  /** Lets time pass. True once the scene has decayed. */
  tick(milliseconds: number): boolean {
    if (this.#state.steps >= this.#life) return true;
    if (!this.#mindsStillness) return false;
    const { centers, painter } = this.#state;
    this.#stillTime = this.#stillness.moved(centers, painter) ? 0 : this.#stillTime + milliseconds;
    // A knot that bursts for a moment is still a knot, so the time runs back and is not reset.
    const isKnot = this.#mindsKnots &&
      spreadOf(centers.x, centers.length) < KNOT_SHARE * painter.width &&
      spreadOf(centers.y, centers.length) < KNOT_SHARE * painter.height;
    this.#knotTime = Math.max(this.#knotTime + (isKnot ? milliseconds : -milliseconds), 0);
    return this.#stillTime >= MAX_STILL_TIME || this.#knotTime >= MAX_KNOT_TIME;
  }
}

function spreadOf(values: Float64Array, length: number): number {
  let low = Infinity, high = -Infinity;
  for (let i = 0; i < length; i++) {
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  return high - low;
}
