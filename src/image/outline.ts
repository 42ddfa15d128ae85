import type { Placed } from "./collage.ts";
import { mix } from "./pixel.ts";

/** Curves are flattened into chords that stray by at most about this many pixels. */
const TOLERANCE = 0.08;

/** Closed curves, in pixels, which are filled by the non-zero rule with antialiasing. */
export class Outline {
  /** Four numbers per straight edge: x0, y0, x1, y1. */
  readonly #edges: number[] = [];
  #start = [0, 0];
  #end = [0, 0];

  moveTo(x: number, y: number): void {
    this.lineTo(this.#start[0], this.#start[1]);
    this.#start = this.#end = [x, y];
  }

  lineTo(x: number, y: number): void {
    if (y !== this.#end[1]) this.#edges.push(this.#end[0], this.#end[1], x, y);
    this.#end = [x, y];
  }

  /**
   * Adds a Bézier curve of any degree from the current point. `points` holds the remaining control
   * points as x, y, x, y.
   */
  curveTo(points: readonly number[]): void {
    const all = [...this.#end, ...points];
    const bends = all.slice(4).map((value, i) => Math.abs(value - 2 * all[i + 2] + all[i]));
    const chords = Math.ceil(Math.sqrt(Math.max(...bends, 0) / TOLERANCE)) || 1;
    for (let chord = 1; chord <= chords; chord++) {
      const point = [...all];
      for (let end = all.length - 2; end > 0; end -= 2) {
        for (let i = 0; i < end; i++) point[i] += (point[i + 2] - point[i]) * chord / chords;
      }
      this.lineTo(point[0], point[1]);
    }
  }

  /**
   * Fills by signed-area accumulation. Each edge adds its change in coverage to the pixels that it
   * crosses, and a running sum along the rows then gives every pixel's coverage.
   */
  fill(pixel: number): Placed {
    this.moveTo(0, 0);
    const edges = this.#edges;
    const [left, right] = spanOf(edges, 0);
    const [top, bottom] = spanOf(edges, 1);
    const width = right + 1 - left;
    const height = bottom - top;
    const changes = new Float32Array(width * height + 1);
    for (let i = 0; i < edges.length; i += 4) {
      addEdge(
        changes,
        width,
        edges[i] - left,
        edges[i + 1] - top,
        edges[i + 2] - left,
        edges[i + 3] - top,
      );
    }
    const pixels = new Int32Array(width * height);
    for (let i = 0, cover = 0, value = 0; i < pixels.length; i++) {
      if (changes[i] !== 0) {
        value = mix(0, pixel, Math.min(Math.abs(cover += changes[i]), 1) * 255 + 0.5 | 0);
      }
      pixels[i] = value;
    }
    return { left, top, width, height, pixels };
  }
}

function spanOf(points: readonly number[], axis: number): [low: number, high: number] {
  let low = points[axis] ?? 0;
  let high = low;
  for (let i = axis; i < points.length; i += 2) {
    [low, high] = [Math.min(low, points[i]), Math.max(high, points[i])];
  }
  return [Math.floor(low), Math.ceil(high)];
}

function addEdge(
  changes: Float32Array,
  width: number,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
): void {
  const top = Math.min(y0, y1);
  const bottom = Math.max(y0, y1);
  const slope = (x1 - x0) / (y1 - y0);
  for (let row = Math.floor(top); row < bottom; row++) {
    const upper = Math.max(row, top);
    const lower = Math.min(row + 1, bottom);
    const one = x0 + (upper - y0) * slope, other = x0 + (lower - y0) * slope;
    const from = Math.max(Math.min(one, other), 0);
    const to = Math.max(one, other, from + 1e-9);
    const rise = Math.sign(y1 - y0) * (lower - upper) / (to - from);
    for (let column = Math.floor(from); column < to; column++) {
      const start = Math.max(column, from);
      const end = Math.min(column + 1, to);
      const change = rise * (end - start), beyond = (start + end) / 2 - column;
      changes[row * width + column] += change * (1 - beyond);
      changes[row * width + column + 1] += change * beyond;
    }
  }
}
