import { CORNER, type Mesh, POSITION } from "./mesh.ts";

/** How far the eye is from the model's centre, in radii. */
export const EYE_DISTANCE = 5;
export const EMPTY = 0;

/**
 * Where each sample is across its pixel. Samples are evenly spaced down it, one to a scanline, so
 * that no two share a row or a column: edges near either axis get as many levels as there are samples.
 */
const FOUR_ROOKS = Float64Array.of(3, 7, 1, 5).map((eighths) => eighths / 8);
const EIGHT_ROOKS = Float64Array.of(15, 5, 9, 1, 13, 7, 3, 11).map((sixteenths) => sixteenths / 16);
const MAX_SIDE_FOR_EIGHT = 200;

/** A depth buffer that records which triangle is nearest at each sample of a square picture. */
export class Visibility {
  /** Samples a pixel. Sample `s` of the pixel at `x, y` is at `(y * samples + s) * side + x`. */
  readonly samples: number;
  /** One more than the triangle's index, or `EMPTY`. Whoever reads a sample empties it again. */
  readonly nearest: Int32Array;
  /** For each row of pixels, the columns that may have been drawn on. */
  readonly lefts: Int32Array;
  readonly rights: Int32Array;
  readonly #closeness: Float32Array;
  readonly #offsets: Float64Array;

  constructor(readonly side: number) {
    this.#offsets = side > MAX_SIDE_FOR_EIGHT ? FOUR_ROOKS : EIGHT_ROOKS;
    this.samples = this.#offsets.length;
    this.nearest = new Int32Array(side * side * this.samples);
    this.#closeness = new Float32Array(this.nearest.length);
    this.lefts = new Int32Array(side);
    this.rights = new Int32Array(side);
  }

  /** Draws a mesh, and leaves the x, y and closeness of each corner in `projected`. */
  draw({ vertices }: Mesh, m: Float64Array, projected: Float32Array): void {
    const center = this.side / 2;
    // The unit sphere, in perspective, just fits inside the picture's clear border.
    const zoom = (center - 1) * Math.sqrt(EYE_DISTANCE ** 2 - 1);
    for (let from = POSITION, to = 0; from < vertices.length; from += CORNER, to += 3) {
      const x = vertices[from], y = vertices[from + 1], z = vertices[from + 2];
      const closeness = 1 / (EYE_DISTANCE - (m[6] * x + m[7] * y + m[8] * z));
      projected[to] = center + (m[0] * x + m[1] * y + m[2] * z) * zoom * closeness;
      projected[to + 1] = center - (m[3] * x + m[4] * y + m[5] * z) * zoom * closeness;
      projected[to + 2] = closeness;
    }

    this.lefts.fill(this.side);
    this.rights.fill(0);
    for (let triangle = 0; 9 * triangle < projected.length; triangle++) {
      this.#fill(projected, triangle);
    }
  }

  /** Neighbours compute a shared edge from the same ends in the same order, so there are no cracks. */
  #fill(p: Float32Array, triangle: number): void {
    const { side, samples, nearest, lefts, rights } = this;
    let a = 9 * triangle, b = a + 3, c = a + 6, swap = 0;
    if (p[a + 1] > p[b + 1]) swap = a, a = b, b = swap;
    if (p[b + 1] > p[c + 1]) swap = b, b = c, c = swap;
    if (p[a + 1] > p[b + 1]) swap = a, a = b, b = swap;
    const ax = p[a], bx = p[b], cx = p[c];
    const ay = p[a + 1] * samples - 0.5, by = p[b + 1] * samples - 0.5;
    const cy = p[c + 1] * samples - 0.5;
    const top = Math.ceil(ay) | 0, bottom = Math.ceil(cy) | 0;
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    if (top === bottom || area === 0) return;

    const toB = p[b + 2] - p[a + 2], toC = p[c + 2] - p[a + 2];
    const perColumn = (toB * (cy - ay) - toC * (by - ay)) / area;
    const perRow = (toC * (bx - ax) - toB * (cx - ax)) / area;
    const long = (cx - ax) / (cy - ay),
      upper = (bx - ax) / (by - ay),
      lower = (cx - bx) / (cy - by);
    const closeness = this.#closeness;

    for (let row = top; row < bottom; row++) {
      const offset = this.#offsets[row & samples - 1];
      const one = Math.ceil(ax + (row - ay) * long - offset) | 0;
      const bend = row < by ? ax + (row - ay) * upper : bx + (row - by) * lower;
      const other = Math.ceil(bend - offset) | 0;
      if (one === other) continue;
      const left = Math.min(one, other), right = Math.max(one, other), y = row / samples | 0;
      if (left < lefts[y]) lefts[y] = left;
      if (right > rights[y]) rights[y] = right;

      let here = p[a + 2] + (left + offset - ax) * perColumn + (row - ay) * perRow;
      for (let i = row * side + left, end = row * side + right; i < end; i++, here += perColumn) {
        if (nearest[i] !== EMPTY && here <= closeness[i]) continue;
        closeness[i] = here;
        nearest[i] = triangle + 1;
      }
    }
  }
}
