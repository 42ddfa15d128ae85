import type { Options } from "../options/table.ts";
import { lerp } from "../raster/pixel.ts";
import type { SceneState } from "./mode.ts";

const BLENDING_STEPS = 50;

/** A list of colours that follows a scene's palette, and blends from one palette to the next. */
export class Colors {
  #palette: Options["palette"];
  #from: readonly number[];
  #to: readonly number[];
  #shown: readonly number[];
  #changedAt = -Infinity;

  constructor(
    readonly state: SceneState,
    readonly make: (options: Options, seed: number) => number[],
  ) {
    this.#palette = state.options.palette;
    this.#from = this.#to = this.#shown = make(state.options, state.seed);
  }

  get isBlending(): boolean {
    return this.#shown !== this.#to || this.#palette !== this.state.options.palette;
  }

  /** The same array for as long as nothing changes. */
  get now(): readonly number[] {
    const { options, seed, steps } = this.state;
    if (options.palette !== this.#palette) {
      this.#palette = options.palette;
      [this.#from, this.#to, this.#changedAt] = [this.#shown, this.make(options, seed), steps];
    }
    const weight = 256 * (steps - this.#changedAt) / BLENDING_STEPS;
    return this.#shown = weight >= 256
      ? this.#to
      : this.#to.map((to, i) => lerp(this.#from[i], to, weight | 0));
  }
}
