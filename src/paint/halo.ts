// The shape of the bloom around bright pixels, shared by the software and shader painters.
import type { Size } from "../image/area.ts";

/** The halo is computed on a grid of about CELLS cells, and reaches HALO_REACH cells each way. */
const CELLS = 160 * 90;
export const HALO_REACH = 10;
/**
 * A pixel has a halo only if it differs from the background by more than this many 8-bit levels.
 */
const FLOOR = 40;

export interface HaloGrid {
  /** The side of a cell, in pixels. */
  readonly cell: number;
  readonly columns: number;
  readonly rows: number;
  /**
   * The blur kernel, from `-HALO_REACH` to `HALO_REACH`: a narrow peak with long tails. It sums to
   * 1.
   */
  readonly weights: Float32Array;
}

export function haloGridOf({ width, height }: Size): HaloGrid {
  const exact = Math.sqrt(width * height / CELLS);
  const cell = Math.ceil(exact);
  const weights = new Float32Array(2 * HALO_REACH + 1).map((_, i) => {
    const distance = (i - HALO_REACH) * cell / exact / (HALO_REACH + 1);
    return Math.max(1 - distance ** 2, 0) ** 2 / (1 + 24 * distance ** 2);
  });
  const sum = weights.reduce((a, b) => a + b);
  // Bilinear filtering needs at least two cells each way.
  const [columns, rows] = [width, height].map((side) => Math.max(Math.ceil(side / cell), 2));
  return { cell, columns, rows, weights: weights.map((weight) => weight / sum) };
}

/**
 * The colour that a pixel must exceed to have a halo. With subtractive light, the threshold is for
 * inverted colours.
 */
export function haloFloorOf(background: number, isSubtractive: boolean): number {
  return [16, 8, 0].reduce((floor, shift) => {
    return floor |
      Math.min(((isSubtractive ? ~background : background) >> shift & 255) + FLOOR, 255) << shift;
  }, 0);
}
