import { MAX_SPRITE_SIDE } from "../../raster/sprite.ts";
import type { Projection } from "./projection.ts";

/** Rows of pixels that are drawn at a time: few enough for their samples to stay in the cache. */
export const BAND = 16;
const END = -1;

// A sample is one double: 2⁵² + closeness · 2²⁰ + triangle, with closeness in 31 bits.
// Keeping the greater does the depth test, and the triangle can be read off the low word.
const LEADING_BIT = 2 ** 52;
const TRIANGLES = 2 ** 20;
const CLOSENESS_STEPS = 2 ** 32;
export const TRIANGLE_MASK = TRIANGLES - 1;

/**
 * Where each sample is across its pixel. Samples are evenly spaced down it, one to a scanline, so
 * that no two share a row or a column: an edge near either axis gets a level for each sample.
 */
const FOUR_ROOKS = Float64Array.of(3, 7, 1, 5).map((eighths) => eighths / 8);
const EIGHT_ROOKS = Float64Array.of(15, 5, 9, 1, 13, 7, 3, 11).map((sixteenths) => sixteenths / 16);
const MAX_SIDE_FOR_EIGHT = 200;

/** A depth buffer that finds the nearest triangle at each sample, a band at a time. */
export class Visibility {
  offsets = FOUR_ROOKS;
  /** Samples a pixel. Sample `s` of the band's `x, y` is at `(y * samples + s) * side + x`. */
  samples = 0;
  /** Zero where there is nothing. Whoever reads a sample empties it again. */
  readonly nearest = new Float64Array(BAND * FOUR_ROOKS.length * MAX_SPRITE_SIDE);
  /** The same memory: the low word of sample `i` is at `2 * i`. */
  readonly words = new Int32Array(this.nearest.buffer);
  /** The columns of the band that may have been drawn on. */
  left = 0;
  right = 0;
  readonly #projection: Projection;
  /** A linked list of triangles for each band. */
  readonly #heads = new Int32Array(MAX_SPRITE_SIDE / BAND);
  readonly #next: Int32Array;

  constructor(projection: Projection) {
    this.#projection = projection;
    this.#next = new Int32Array(projection.triangles);
  }

  /** Starts on the projection as it now is, with or without the triangles that face away. */
  begin(withBacks: boolean): void {
    const projection = this.#projection, p = projection.corners;
    this.offsets = projection.side > MAX_SIDE_FOR_EIGHT ? FOUR_ROOKS : EIGHT_ROOKS;
    this.samples = this.offsets.length;
    this.#heads.fill(END);
    for (let triangle = 0, y = 1; triangle < projection.triangles; triangle++, y += 9) {
      if (!withBacks && !projection.facesViewer(triangle)) continue;
      this.#queue(triangle, Math.min(p[y] | 0, p[y + 3] | 0, p[y + 6] | 0) / BAND | 0);
    }
  }

  /** Draws the band that starts at a row. Bands have to be taken in order from the top. */
  drawBand(top: number): void {
    this.left = this.#projection.side;
    this.right = 0;
    for (let triangle = this.#heads[top / BAND], next; triangle !== END; triangle = next) {
      next = this.#next[triangle];
      this.#fill(triangle, top * this.samples, (top + BAND) * this.samples);
    }
  }

  #queue(triangle: number, band: number): void {
    this.#next[triangle] = this.#heads[band];
    this.#heads[band] = triangle;
  }

  /** Neighbours compute a shared edge from the same ends in the same order, so it cannot crack. */
  #fill(triangle: number, first: number, last: number): void {
    const { samples, nearest, offsets } = this;
    const { corners: p, side } = this.#projection;
    let a = 9 * triangle, b = a + 3, c = a + 6, swap = 0;
    if (p[a + 1] > p[b + 1]) swap = a, a = b, b = swap;
    if (p[b + 1] > p[c + 1]) swap = b, b = c, c = swap;
    if (p[a + 1] > p[b + 1]) swap = a, a = b, b = swap;
    const ax = p[a], bx = p[b], cx = p[c];
    const ay = p[a + 1] * samples - 0.5, by = p[b + 1] * samples - 0.5;
    const cy = p[c + 1] * samples - 0.5;
    const top = Math.max(ay + 1 | 0, first), bottom = Math.min(cy + 1 | 0, last);
    if ((cy + 1 | 0) > last) this.#queue(triangle, last / samples / BAND | 0);
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    if (top >= bottom || area === 0) return;
    this.left = Math.min(this.left, ax | 0, bx | 0, cx | 0);
    this.right = Math.max(this.right, ax + 1 | 0, bx + 1 | 0, cx + 1 | 0);

    const depth = p[a + 2] * CLOSENESS_STEPS;
    const toB = p[b + 2] * CLOSENESS_STEPS - depth, toC = p[c + 2] * CLOSENESS_STEPS - depth;
    const perColumn = (toB * (cy - ay) - toC * (by - ay)) / area;
    const perRow = (toC * (bx - ax) - toB * (cx - ax)) / area;
    const pace = Math.trunc(perColumn) * TRIANGLES, tag = LEADING_BIT + triangle;
    const long = (cx - ax) / (cy - ay),
      upper = (bx - ax) / (by - ay),
      lower = (cx - bx) / (cy - by);

    for (let row = top; row < bottom; row++) {
      const offset = offsets[row & samples - 1];
      const straight = ax + (row - ay) * long;
      const bent = row <= by ? ax + (row - ay) * upper : bx + (row - by) * lower;
      const left = (area > 0 ? straight : bent) + 1 - offset | 0;
      const right = (area > 0 ? bent : straight) + 1 - offset | 0;
      const closeness = depth + (left + offset - ax) * perColumn + (row - ay) * perRow;
      let sample = tag + Math.trunc(closeness) * TRIANGLES;
      const start = (row - first) * side | 0;
      for (let i = start + left | 0, end = start + right | 0; i < end; i++) {
        if (sample > nearest[i]) nearest[i] = sample;
        sample += pace;
      }
    }
  }
}
