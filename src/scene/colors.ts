import { lerp } from "../image/pixel.ts";
import type { SceneOptions } from "../options/table.ts";
import { lightGradient } from "./palette.ts";
import type { SceneState } from "./state.ts";

const BLENDING_STEPS = 70;
/** Drifting colours are worked out again after this many steps. The change is too small to see. */
const DRIFT_INTERVAL = 100;

type MakeColors = (options: SceneOptions, seed: number, steps: number) => number[];

/** A list of colours that follows a scene's options, and blends from one palette to the next. */
export class Colors {
  readonly #state: SceneState;
  readonly #make: MakeColors;
  readonly #interval: number;
  #options: SceneOptions;
  #from: readonly number[];
  #to: readonly number[];
  #shown: readonly number[];
  #changedAt: number;
  #madeAt: number;

  /**
   * @param from The colours to blend from at the start, such as those of the scene before.
   * @param interval The steps between calls of `make`, for colours that change with time.
   */
  constructor(state: SceneState, make: MakeColors, from?: readonly number[], interval = Infinity) {
    this.#state = state;
    this.#make = make;
    this.#interval = interval;
    this.#options = state.options;
    this.#madeAt = this.#intervalStart;
    this.#to = make(state.options, state.seed, this.#madeAt);
    this.#from = this.#shown = from ?? this.#to;
    this.#changedAt = from ? state.steps : -Infinity;
  }

  get isBlending(): boolean {
    return this.#shown !== this.#to || this.#options !== this.#state.options;
  }

  /** The same array for as long as nothing changes. */
  get now(): readonly number[] {
    if (this.#options !== this.#state.options || this.#madeAt !== this.#intervalStart) {
      this.#remake();
    }
    const from = this.#from;
    const to = this.#to;
    const weight = 256 * (this.#state.steps - this.#changedAt) / BLENDING_STEPS;
    this.#shown = weight >= 256
      ? to
      : to.map((color, i) =>
        lerp(from[Math.floor(i * from.length / to.length)], color, weight | 0)
      );
    return this.#shown;
  }

  get #intervalStart(): number {
    return this.#state.steps - this.#state.steps % this.#interval;
  }

  #remake(): void {
    const { options, seed, steps, isStill } = this.#state;
    const hasNewOptions = options !== this.#options;
    this.#options = options;
    this.#madeAt = this.#intervalStart;
    const colors = this.#make(options, seed, this.#madeAt);
    if (colors.join() === this.#to.join()) return;
    this.#to = colors;
    if (!hasNewOptions) return;
    this.#from = this.#shown;
    // A still picture has no time in which to blend.
    this.#changedAt = isStill ? -Infinity : steps;
  }
}

/** The closed gradient of a scene of light, which drifts unless a palette is given. */
export class LightColors extends Colors {
  constructor(state: SceneState, from?: readonly number[]) {
    super(state, lightGradient, from, DRIFT_INTERVAL);
  }
}
