export const TILE_WIDTH_BITS = 4;
const TILE_HEIGHT_BITS = 3;
export const TILE_WIDTH = 1 << TILE_WIDTH_BITS;
export const TILE_HEIGHT = 1 << TILE_HEIGHT_BITS;

/** Presenting a short gap costs less than presenting one more rectangle. */
const MAX_BRIDGED_TILES = 2;

/** A region of a picture, rounded out to whole tiles. */
export class TileSet {
  readonly columns: number;
  readonly rows: number;
  /** One byte a tile, row by row. */
  readonly marks: Uint8Array;
  /** One byte a row, so that a sparse set is quick to walk at any resolution. */
  readonly markedRows: Uint8Array;
  /** What `listRects` found: x, y, width and height of each. */
  readonly rects: Int32Array<ArrayBuffer>;

  constructor(readonly width: number, readonly height: number) {
    this.columns = Math.ceil(width / TILE_WIDTH);
    this.rows = Math.ceil(height / TILE_HEIGHT);
    this.marks = new Uint8Array(this.columns * this.rows);
    this.markedRows = new Uint8Array(this.rows);
    this.rects = new Int32Array(4 * this.rows * Math.ceil(this.columns / 2));
  }

  get isEmpty(): boolean {
    return !this.markedRows.includes(1);
  }

  /** Adds the tile that holds a pixel, and returns its index. */
  addPixel(x: number, y: number): number {
    const row = y >> TILE_HEIGHT_BITS;
    const tile = row * this.columns + (x >> TILE_WIDTH_BITS);
    this.markedRows[row] = 1;
    this.marks[tile] = 1;
    return tile;
  }

  /** Adds a non-empty box inside the picture. `right` and `bottom` are exclusive. */
  addBox(left: number, top: number, right: number, bottom: number): void {
    const { marks, columns } = this;
    const first = left >> TILE_WIDTH_BITS;
    const last = right - 1 >> TILE_WIDTH_BITS;
    for (let row = top >> TILE_HEIGHT_BITS; row <= bottom - 1 >> TILE_HEIGHT_BITS; row++) {
      this.markedRows[row] = 1;
      for (let column = first; column <= last; column++) marks[row * columns + column] = 1;
    }
  }

  addAll(): void {
    this.marks.fill(1);
    this.markedRows.fill(1);
  }

  clear(): void {
    const { columns } = this;
    for (let row = 0; row < this.rows; row++) {
      if (this.markedRows[row]) this.marks.fill(0, row * columns, (row + 1) * columns);
      this.markedRows[row] = 0;
    }
  }

  /** Fills `rects` with disjoint rectangles that cover the set, and returns how many. */
  listRects(): number {
    const { marks, columns, rects } = this;
    let end = 0;
    let openFrom = 0;
    for (let row = 0; row < this.rows; row++) {
      if (!this.markedRows[row]) continue;
      const top = row * TILE_HEIGHT;
      const height = Math.min(TILE_HEIGHT, this.height - top);
      const rowStart = end;
      let firstOpen = end;
      for (let column = 0; column < columns; column++) {
        if (!marks[row * columns + column]) continue;
        const left = column * TILE_WIDTH;
        let last = column;
        while (++column < columns && column - last <= MAX_BRIDGED_TILES + 1) {
          if (marks[row * columns + column]) last = column;
        }
        column = last;
        const width = Math.min((last + 1) * TILE_WIDTH, this.width) - left;

        // Grow the rectangle just above, if it spans the same columns.
        let above = openFrom;
        while (
          above < rowStart && (rects[above] !== left || rects[above + 2] !== width ||
            rects[above + 1] + rects[above + 3] !== top)
        ) above += 4;
        if (above < rowStart) {
          rects[above + 3] += height;
          firstOpen = Math.min(firstOpen, above);
        } else {
          rects[end++] = left;
          rects[end++] = top;
          rects[end++] = width;
          rects[end++] = height;
        }
      }
      openFrom = firstOpen;
    }
    return end / 4;
  }
}
