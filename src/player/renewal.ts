import { presetOf } from "../options/presets.ts";
import type { SlideScene } from "../options/slide.ts";
import { GROUPS, ROWS, type RunOptions } from "../options/table.ts";
import { isUnattended } from "../options/traits.ts";
import type { SceneState } from "../scene/state.ts";
import { Stillness } from "../scene/stillness.ts";

// Times are in milliseconds.
/** A scene is frozen after this long in which nothing in view has moved this far. */
const MAX_STILL_TIME = 30_000;
const STILL_PIXELS = 3;
/** A scene is a knot while its points fit in this share of the screen's width and height. */
const KNOT_SHARE = 0.3;
const MAX_KNOT_TIME = 45_000;
/** An orbit has decayed once it has been a knot, or far smaller than its ring, for this long. */
const MAX_DECAYED_TIME = 12_000, DECAYED_SHARE = 0.6;

/** Notices when a scene is no longer worth watching, and should start again from a new seed. */
export class Renewal {
  readonly #state: SceneState;
  readonly #stillness: Stillness;
  readonly #mindsStillness: boolean;
  #mindsKnots: boolean;
  readonly #knotSize: readonly [width: number, height: number];
  #stillTime = 0;
  #knotTime = 0;

  constructor(state: SceneState, { given }: SlideScene, run: RunOptions) {
    const { options, centers, scale, painter } = state;
    // A seed, or any option of the motion but `orbit`, asks for that very scene, however it turns out.
    const isPinned = given.some((name) =>
      name === "seed" || (name in GROUPS.Motion && ROWS[name].role && name !== "orbit")
    );
    const isOrbit = options.orbit && options.preset === null;
    const isFree = (isUnattended(run) || isOrbit) && !isPinned;
    this.#state = state;
    this.#stillness = new Stillness(centers.length, STILL_PIXELS * scale);
    // A kiosk never stays frozen or empty, whatever was asked for.
    this.#mindsStillness = isFree || run.kiosk;
    this.#mindsKnots = isFree && centers.length > 1 && options.dust === 0;
    const ring = DECAYED_SHARE * Math.min(painter.width, painter.height);
    this.#knotSize = isOrbit
      ? [ring, ring]
      : [KNOT_SHARE * painter.width, KNOT_SHARE * painter.height];
  }

  /** Lets time pass. True once the scene should be replaced. */
  tick(time: number): boolean {
    const { centers, painter, options, steps, world } = this.#state;
    if (steps >= (presetOf(options)?.life ?? Infinity)) return true;
    if (!this.#mindsStillness) return false;
    // Someone who drags a point is playing with this scene.
    if (options.orbit && world.held.includes(1)) this.#mindsKnots = false;
    this.#stillTime = this.#stillness.moved(centers, painter) ? 0 : this.#stillTime + time;
    const isKnot = this.#mindsKnots && spreadOf(centers.x, centers.length) < this.#knotSize[0] &&
      spreadOf(centers.y, centers.length) < this.#knotSize[1];
    // A knot that bursts for a moment is still a knot, so the time runs back and is not reset.
    this.#knotTime = Math.max(this.#knotTime + (isKnot ? time : -time), 0);
    return this.#stillTime >= MAX_STILL_TIME ||
      this.#knotTime >= (options.orbit ? MAX_DECAYED_TIME : MAX_KNOT_TIME);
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
