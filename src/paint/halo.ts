// The shape of the glow round what is bright, which both painters give.
import type { Size } from "../image/area.ts";

/** It is worked out on a grid of about this many cells, and reaches this many of them. */
const CELLS = 160 * 90;
export const HALO_REACH = 10;
/** What is less than this many levels from the background has no halo. */
const FLOOR = 40;

export interface HaloGrid {
  /** The side of a cell, in pixels. */
  readonly cell: number;
  readonly columns: number;
  readonly rows: number;
  /** From `-HALO_REACH` to `HALO_REACH`: a tight core with a wide skirt. They add up to 1. */
  readonly weights: Float32Array;
}

export function haloGridOf({ width, height }: Size): HaloGrid {
  const exact = Math.sqrt(width * height / CELLS), cell = Math.ceil(exact);
  const weights = new Float32Array(2 * HALO_REACH + 1).map((_, i) => {
    const distance = (i - HALO_REACH) * cell / exact / (HALO_REACH + 1);
    return Math.max(1 - distance ** 2, 0) ** 2 / (1 + 24 * distance ** 2);
  });
  const sum = weights.reduce((a, b) => a + b);
  // Filtering needs two cells each way.
  const [columns, rows] = [width, height].map((side) => Math.max(Math.ceil(side / cell), 2));
  return { cell, columns, rows, weights: weights.map((weight) => weight / sum) };
}

/** The colour that a pixel has to pass to have a halo. Where light subtracts, both are turned inside out. */
export function haloFloorOf(background: number, isSubtractive: boolean): number {
  return [16, 8, 0].reduce((floor, shift) => {
    return floor |
      Math.min(((isSubtractive ? ~background : background) >> shift & 255) + FLOOR, 255) << shift;
  }, 0);
}
