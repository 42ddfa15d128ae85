import { Corners, type Tint } from "../paint/corners.ts";
import type { Size } from "../image/area.ts";
import type { Path } from "../paint/path.ts";

/** The number of cells that cover the screen. */
const CELLS = 3000;
/** At most this many points are counted. More would give the same picture. */
const MAX_SAMPLES = 26_000;
/** The share of the light that is spread widely, and how many times that share is blurred. */
const WIDE_SHARE = 0.4;
const WIDE_BLURS = 5;
/** A cell is left out if no corner has this amount of light. */
const FAINTEST = 0.012;

/** The glow of a crowd's unresolved stars: the crowd's density on a coarse grid, as triangles. */
export class Haze {
  readonly #columns: number;
  readonly #rows: number;
  readonly #cell: number;
  /** For each node of the grid: the number of points, and the sum of their places in the crowd. */
  readonly #density: Float32Array;
  readonly #order: Float32Array;
  readonly #wide: Float32Array;
  readonly #corners = new Corners();

  constructor({ width, height }: Size) {
    this.#cell = Math.sqrt(width * height / CELLS);
    // One more node on each side keeps the glow from dimming at the edges of the screen.
    this.#columns = Math.ceil(width / this.#cell) + 3;
    this.#rows = Math.ceil(height / this.#cell) + 3;
    this.#density = new Float32Array(this.#columns * this.#rows);
    this.#order = this.#density.slice();
    this.#wide = this.#density.slice();
  }

  /**
   * @param tints The colours of the points, from the first point to the last.
   * @param amount The light that the screen would have if the points were spread evenly over it.
   * @returns The corners of the triangles, which last until the next call.
   */
  trianglesOf(points: Path, tints: readonly Tint[], amount: number): Float32Array {
    const columns = this.#columns;
    const cell = this.#cell;
    const density = this.#density;
    const order = this.#order;
    const wide = this.#wide;
    const perPoint = amount * CELLS / this.#deposit(points);
    this.#blur(density);
    this.#blur(order);
    wide.set(density);
    for (let pass = 0; pass < WIDE_BLURS; pass++) this.#blur(wide);
    for (let node = 0; node < density.length; node++) {
      const place = (order[node] + 0.5) / (density[node] + 0.5);
      order[node] = Math.round(place * (tints.length - 1));
      density[node] = perPoint * ((1 - WIDE_SHARE) * density[node] + WIDE_SHARE * wide[node]);
    }

    const corners = this.#corners;
    for (let row = 1; row < this.#rows - 2; row++) {
      for (let column = 1; column < columns - 2; column++) {
        const first = row * columns + column;
        const upper = Math.max(density[first], density[first + 1]);
        if (Math.max(upper, density[first + columns], density[first + columns + 1]) < FAINTEST) {
          continue;
        }
        for (let corner = 0; corner < 4; corner++) {
          const across = corner & 1;
          const down = corner >> 1;
          const node = first + across + down * columns;
          if (corner === 3) corners.repeatLastTwo();
          const light = Math.max(density[node] - FAINTEST, 0);
          corners.add(
            (column + across - 1) * cell,
            (row + down - 1) * cell,
            tints[order[node]],
            light,
          );
        }
      }
    }
    return corners.take();
  }

  /** Shares each point between the four nodes round it. Returns how many points were looked at. */
  #deposit({ x, y, length }: Path): number {
    const columns = this.#columns;
    const rows = this.#rows;
    const density = this.#density.fill(0);
    const order = this.#order.fill(0);
    const perPixel = 1 / this.#cell;
    // An odd stride does not keep to one kind of body.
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
