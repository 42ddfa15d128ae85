import { TILE_HEIGHT } from "../raster/layout.ts";

/** The grid's columns are this many pixels apart. */
const PITCH = 128;

/** Addresses inside a picture, worked out beforehand because each sum of `bigint`s allocates. */
export class AddressGrid {
  readonly #rows: readonly bigint[][];

  constructor(
    origin: bigint,
    { width, height }: { width: number; height: number },
    { pixelBytes = 4, rowBytes = 4 * width } = {},
  ) {
    const addressAt = (row: number, column: number): bigint =>
      origin + BigInt(row * TILE_HEIGHT * rowBytes + column * PITCH * pixelBytes);
    const columns = { length: Math.ceil(width / PITCH) };
    this.#rows = Array.from(
      { length: Math.ceil(height / TILE_HEIGHT) },
      (_, row) => Array.from(columns, (_, column) => addressAt(row, column)),
    );
  }

  /** The nearest column of the grid that is not right of `x`. */
  static snap(x: number): number {
    return x - x % PITCH;
  }

  /** `x` has been snapped, and `y` is the top of a tile. */
  at(x: number, y: number): bigint {
    return this.#rows[y / TILE_HEIGHT][x / PITCH];
  }
}
