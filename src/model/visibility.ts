import { CORNER, type Mesh, POSITION } from "./mesh.ts";

/** How far the eye is from the model's centre, in radii. */
export const EYE_DISTANCE = 5;

// A sample is one double: 2⁵² + closeness · 2²⁰ + triangle, with closeness a 31-bit whole number.
// Keeping the greater does the depth test, and the triangle can be read off the low word.
const LEADING_BIT = 2 ** 52;
const TRIANGLES = 2 ** 20;
const CLOSENESS_STEPS = 2 ** 32;
export const TRIANGLE_MASK = TRIANGLES - 1;

/**
 * Where each sample is across its pixel. Samples are evenly spaced down it, one to a scanline, so
 * that no two share a row or a column: edges near either axis get as many levels as there are samples.
 */
const FOUR_ROOKS = Float64Array.of(3, 7, 1, 5).map((eighths) => eighths / 8);
const EIGHT_ROOKS = Float64Array.of(15, 5, 9, 1, 13, 7, 3, 11).map((sixteenths) => sixteenths / 16);
const MAX_SIDE_FOR_EIGHT = 200;

export interface Sides {
  /** Whether to draw the triangles that face away. */
  readonly backs: boolean;
}

/** Twice a projected triangle's area, negative if it faces the viewer. */
export function signedArea(p: Float32Array, triangle: number): number {
  const a = 9 * triangle, b = a + 3, c = a + 6;
  return (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[c] - p[a]) * (p[b + 1] - p[a + 1]);
}

/** A depth buffer that records which triangle is nearest at each sample of a square picture. */
export class Visibility {
  /** Samples a pixel. Sample `s` of the pixel at `x, y` is at `(y * samples + s) * side + x`. */
  readonly samples: number;
  /** Zero where there is nothing. Whoever reads a sample empties it again. */
  readonly nearest: Float64Array;
  /** The same memory: the low word of sample `i` is at `2 * i`. */
  readonly words: Int32Array;
  /** For each row of pixels, the columns that may have been drawn on. */
  readonly lefts: Int32Array;
  readonly rights: Int32Array;
  readonly offsets: Float64Array;

  constructor(readonly side: number) {
    this.offsets = side > MAX_SIDE_FOR_EIGHT ? FOUR_ROOKS : EIGHT_ROOKS;
    this.samples = this.offsets.length;
    this.nearest = new Float64Array(side * side * this.samples);
    this.words = new Int32Array(this.nearest.buffer);
    this.lefts = new Int32Array(side);
    this.rights = new Int32Array(side);
  }

  /** Draws a mesh, and leaves the x, y and closeness of each corner in `projected`. */
  draw({ vertices }: Mesh, m: Float64Array, projected: Float32Array, sides: Sides): void {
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
      if (sides.backs || signedArea(projected, triangle) < 0) this.#fill(projected, triangle);
    }
  }

  /** Neighbours compute a shared edge from the same ends in the same order, so there are no cracks. */
  #fill(p: Float32Array, triangle: number): void {
    const { side, samples, nearest, offsets } = this;
    let a = 9 * triangle, b = a + 3, c = a + 6, swap = 0;
    if (p[a + 1] > p[b + 1]) swap = a, a = b, b = swap;
    if (p[b + 1] > p[c + 1]) swap = b, b = c, c = swap;
    if (p[a + 1] > p[b + 1]) swap = a, a = b, b = swap;
    const ax = p[a], bx = p[b], cx = p[c];
    const ay = p[a + 1] * samples - 0.5, by = p[b + 1] * samples - 0.5;
    const cy = p[c + 1] * samples - 0.5;
    const top = ay + 1 | 0, bottom = cy + 1 | 0;
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    if (top === bottom || area === 0) return;
    this.#reach(p, a, b, c);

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
      for (let i = row * side + left | 0, end = row * side + right | 0; i < end; i++) {
        if (sample > nearest[i]) nearest[i] = sample;
        sample += pace;
      }
    }
  }

  /** Widens `lefts` and `rights` to a triangle's box. Its corners are in order from the top. */
  #reach(p: Float32Array, a: number, b: number, c: number): void {
    const { lefts, rights } = this;
    const left = Math.min(p[a] | 0, p[b] | 0, p[c] | 0);
    const right = Math.max(p[a] | 0, p[b] | 0, p[c] | 0) + 1;
    for (let y = p[a + 1] | 0, last = p[c + 1] | 0; y <= last; y++) {
      if (left < lefts[y]) lefts[y] = left;
      if (right > rights[y]) rights[y] = right;
    }
  }
}
