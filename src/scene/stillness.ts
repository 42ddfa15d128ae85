import type { Size } from "../image/area.ts";
import type { Path } from "../paint/path.ts";

/** Detects when any point is more than a tolerance away from its last recorded position. */
export class Stillness {
  readonly #x: Float64Array;
  readonly #y: Float64Array;
  readonly #tolerance: number;

  constructor(count: number, tolerance: number) {
    this.#x = new Float64Array(count).fill(Infinity);
    this.#y = new Float64Array(count).fill(Infinity);
    this.#tolerance = tolerance;
  }

  /** Points outside `within`, if it is given, are ignored. */
  moved({ x, y, length }: Path, within?: Size): boolean {
    let moved = false;
    for (let i = 0; i < length; i++) {
      if (within && (x[i] < 0 || y[i] < 0 || x[i] > within.width || y[i] > within.height)) continue;
      if (Math.abs(x[i] - this.#x[i]) + Math.abs(y[i] - this.#y[i]) <= this.#tolerance) continue;
      this.#x[i] = x[i];
      this.#y[i] = y[i];
      moved = true;
    }
    return moved;
  }
}
