import type { Tint } from "../paint/corners.ts";
import type { Size } from "../image/area.ts";
import type { Path } from "../paint/path.ts";
import type { Glow } from "../paint/surfaces.ts";

/** About this many cells cover the screen. */
const CELLS = 4400;
/** The most cells along a side, however long and thin the screen is. */
const MAX_SIDE = 400;
/** At most this many points are counted. More would give the same picture. */
const MAX_SAMPLES = 26_000;
/** The share of the light that is spread widely, and how many times that share is blurred. */
const WIDE_SHARE = 0.4;
const WIDE_BLURS = 6;
/** This amount is taken off everywhere, so that cells with almost no light need no drawing. */
const FAINTEST = 0.006;
/** The amount levels off towards this, so that stars still show in the densest parts. */
const BRIGHTEST = 1.5;

/** The glow of a crowd's unresolved stars: the crowd's density on a coarse grid. */
export class Haze {
  readonly #columns: number;
  readonly #rows: number;
  readonly #cell: number;
  /** For each node of the grid: the number of points, and the sum of their places in the crowd. */
  readonly #density: Float32Array;
  readonly #order: Float32Array;
  readonly #wide: Float32Array;
  readonly #amounts: Float32Array;
  /** The number of cells that the screen would hold if none were cut off. */
  readonly #area: number;

  constructor({ width, height }: Size) {
    const side = Math.max(Math.sqrt(width * height / CELLS), Math.max(width, height) / MAX_SIDE);
    this.#cell = 2 * Math.ceil(side / 2);
    this.#area = width * height / this.#cell ** 2;
    // One more node on each side keeps the glow from dimming at the edges of the screen.
    this.#columns = Math.ceil(width / this.#cell) + 3;
    this.#rows = Math.ceil(height / this.#cell) + 3;
    this.#density = new Float32Array(this.#columns * this.#rows);
    this.#order = this.#density.slice();
    this.#wide = this.#density.slice();
    this.#amounts = new Float32Array(4 * (this.#columns - 2) * (this.#rows - 2));
  }

  /**
   * @param tints The colours of the points, from the first point to the last.
   * @param amount The light that the screen would have if the points were spread evenly over it.
   * @returns A glow whose numbers last until the next call.
   */
  glowOf(points: Path, tints: readonly Tint[], amount: number): Glow {
    const columns = this.#columns;
    const rows = this.#rows;
    const density = this.#density;
    const order = this.#order;
    const wide = this.#wide;
    const perPoint = amount * this.#area / this.#deposit(points);
    this.#blur(density);
    this.#blur(order);
    wide.set(density);
    for (let pass = 0; pass < WIDE_BLURS; pass++) this.#blur(wide);

    const amounts = this.#amounts;
    let at = 0;
    for (let row = 1; row < rows - 1; row++) {
      for (let node = row * columns + 1; node < (row + 1) * columns - 1; node++, at += 4) {
        const points = (1 - WIDE_SHARE) * density[node] + WIDE_SHARE * wide[node];
        const linear = Math.max(perPoint * points - FAINTEST, 0);
        const light = linear * BRIGHTEST / (linear + BRIGHTEST);
        // Nodes with almost no points get the last point's colour.
        const place = (order[node] + 0.5) / (density[node] + 0.5);
        const tint = tints[place * (tints.length - 1) + 0.5 | 0];
        for (let channel = 0; channel < 3; channel++) amounts[at + channel] = light * tint[channel];
      }
    }
    return { cell: this.#cell, columns: columns - 2, rows: rows - 2, amounts };
  }

  /** Shares each point between the four nodes round it. Returns how many points were looked at. */
  #deposit({ x, y, length }: Path): number {
    const columns = this.#columns;
    const rows = this.#rows;
    const density = this.#density.fill(0);
    const order = this.#order.fill(0);
    const perPixel = 1 / this.#cell;
    // An odd stride avoids sampling only one kind of body.
    const stride = Math.ceil(length / MAX_SAMPLES) | 1;
    for (let i = 0; i < length; i += stride) {
      const across = x[i] * perPixel + 1;
      const down = y[i] * perPixel + 1;
      if (!(across >= 0 && down >= 0 && across < columns - 1 && down < rows - 1)) continue;
      const east = across - (across | 0);
      const south = down - (down | 0);
      const first = (down | 0) * columns + (across | 0);
      for (let corner = 0; corner < 4; corner++) {
        const node = first + (corner & 1) + (corner >> 1) * columns;
        const weight = (corner & 1 ? east : 1 - east) * (corner >> 1 ? south : 1 - south);
        density[node] += weight;
        order[node] += weight * i / length;
      }
    }
    return Math.ceil(length / stride);
  }

  /** Averages each node with its neighbours, across and then down. */
  #blur(values: Float32Array): void {
    blurAlong(values, this.#rows, this.#columns, this.#columns, 1);
    blurAlong(values, this.#columns, 1, this.#rows, this.#columns);
  }
}

function blurAlong(
  values: Float32Array,
  lines: number,
  pitch: number,
  length: number,
  stride: number,
): void {
  for (let line = 0; line < lines; line++) {
    let before = values[line * pitch];
    for (let i = 0, at = line * pitch; i < length - 1; i++, at += stride) {
      const own = values[at];
      values[at] = 0.25 * (before + values[at + stride]) + 0.5 * own;
      before = own;
    }
  }
}
