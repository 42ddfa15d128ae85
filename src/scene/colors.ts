import { lerp } from "../image/pixel.ts";
import type { Options } from "../options/table.ts";
import type { SceneState } from "./state.ts";

const BLENDING_STEPS = 70;

/** A list of colours that follows a scene's options, and blends from one palette to the next. */
export class Colors {
  #options: Options;
  #from: readonly number[];
  #to: readonly number[];
  #shown: readonly number[];
  #changedAt: number;

  constructor(
    readonly state: SceneState,
    readonly make: (options: Options, seed: number) => number[],
    from?: readonly number[],
  ) {
    this.#options = state.options;
    this.#to = make(state.options, state.seed);
    this.#from = this.#shown = from ?? this.#to;
    this.#changedAt = from ? state.steps : -Infinity;
  }

  get isBlending(): boolean {
    return this.#shown !== this.#to || this.#options !== this.state.options;
  }

  /** The same array for as long as nothing changes. */
  get now(): readonly number[] {
    const { options, seed, steps, isStill } = this.state;
    if (options !== this.#options) {
      const to = this.make(this.#options = options, seed);
      if (to.join() !== this.#to.join()) {
        // A still picture has no time in which to blend.
        [this.#from, this.#to, this.#changedAt] = [this.#shown, to, isStill ? -Infinity : steps];
      }
    }
    const from = this.#from,
      to = this.#to,
      weight = 256 * (steps - this.#changedAt) / BLENDING_STEPS;
    return this.#shown = weight >= 256
      ? to
      : to.map((color, i) =>
        lerp(from[Math.floor(i * from.length / to.length)], color, weight | 0)
      );
  }
}
