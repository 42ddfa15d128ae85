import type { Box } from "../image/picture.ts";

const TILE_WIDTH_BITS = 4, TILE_HEIGHT_BITS = 3;
export const TILE_WIDTH = 1 << TILE_WIDTH_BITS, TILE_HEIGHT = 1 << TILE_HEIGHT_BITS;

/** Presenting a short gap costs less than presenting one more rectangle. */
const MAX_BRIDGED_TILES = 2;

/** A region of a picture, rounded out to whole tiles. */
export class TileSet {
  /** A non-empty flag, followed by `#bits`. A kernel may add tiles by writing here. */
  readonly words: Int32Array;
  /** The output of `listRects`: x, y, width and height of each rectangle. */
  readonly rects: Int32Array<ArrayBuffer>;
  /** One bit a tile, and `#stride` words a row. A whole screen is a few dozen cache lines. */
  readonly #bits: Int32Array;
  readonly #stride: number;
  /**
   * The used length of `rects`, and the index of the first rectangle that reaches the row above.
   */
  #end = 0;
  #openFrom = 0;

  /**
   * With `memory`, `words` is stored there at `address`. It takes less than a byte per 64 pixels.
   */
  constructor(
    readonly width: number,
    readonly height: number,
    memory?: WebAssembly.Memory,
    address = 0,
  ) {
    const columns = Math.ceil(width / TILE_WIDTH);
    const rows = Math.ceil(height / TILE_HEIGHT);
    this.#stride = columns + 31 >> 5;
    const length = 1 + this.#stride * rows;
    this.words = new Int32Array(memory?.buffer ?? new ArrayBuffer(4 * length), address, length);
    this.#bits = this.words.subarray(1);
    this.rects = new Int32Array(4 * rows * Math.ceil(columns / 2));
  }

  get isEmpty(): boolean {
    return this.words[0] === 0;
  }

  /** Adds a non-empty box inside the picture. `right` and `bottom` are exclusive. */
  addBox(left: number, top: number, right: number, bottom: number): void {
    const first = left >> TILE_WIDTH_BITS, last = right - 1 >> TILE_WIDTH_BITS;
    for (let word = first >> 5; word <= last >> 5; word++) {
      const fromFirst = word === first >> 5 ? -1 << first : -1;
      const upToLast = word === last >> 5 ? ~(-2 << last) : -1;
      for (let row = top >> TILE_HEIGHT_BITS; row <= bottom - 1 >> TILE_HEIGHT_BITS; row++) {
        this.#bits[row * this.#stride + word] |= fromFirst & upToLast;
      }
    }
    this.words[0] = 1;
  }

  /** Visits each row's runs of tiles that a box touches and that are not in the set. */
  forEachGap(
    [left, top, right, bottom]: Box,
    visit: (left: number, top: number, right: number, bottom: number) => void,
  ): void {
    const last = right - 1 >> TILE_WIDTH_BITS;
    for (let row = top >> TILE_HEIGHT_BITS; row <= bottom - 1 >> TILE_HEIGHT_BITS; row++) {
      const y = row * TILE_HEIGHT;
      let start = left >> TILE_WIDTH_BITS;
      for (let column = start; column <= last + 1; column++) {
        if (column <= last && !(this.#bits[row * this.#stride + (column >> 5)] >> column & 1)) {
          continue;
        }
        const end = Math.min(column * TILE_WIDTH, this.width);
        if (start < column) {
          visit(start * TILE_WIDTH, y, end, Math.min(y + TILE_HEIGHT, this.height));
        }
        start = column + 1;
      }
    }
  }

  /** Adds another region of a picture of the same size. */
  addSet(other: TileSet): void {
    for (let i = 0; i < this.words.length; i++) this.words[i] |= other.words[i];
  }

  addAll(): void {
    this.addBox(0, 0, this.width, this.height);
  }

  clear(): void {
    if (!this.isEmpty) this.words.fill(0);
  }

  /** Fills `rects` with disjoint rectangles that cover the set, and returns how many. */
  listRects(): number {
    const bits = this.#bits, stride = this.#stride;
    this.#end = this.#openFrom = 0;
    for (let top = 0, at = 0; top < this.height; top += TILE_HEIGHT) {
      let first = -1, last = -1, firstOpen = this.#end;
      for (let word = 0; word < stride; word++) {
        for (let rest = bits[at++]; rest !== 0; rest &= rest - 1) {
          const column = (word << 5) + 31 - Math.clz32(rest & ~(rest - 1));
          if (first >= 0 && column - last > MAX_BRIDGED_TILES + 1) {
            firstOpen = Math.min(firstOpen, this.#list(first, last, top));
            first = -1;
          }
          if (first < 0) first = column;
          last = column;
        }
      }
      if (first >= 0) firstOpen = Math.min(firstOpen, this.#list(first, last, top));
      this.#openFrom = firstOpen;
    }
    return this.#end >> 2;
  }

  /**
   * Visits at most `most` boxes that cover the set. Rectangles are listed from the top down, so
   * each box is a horizontal band.
   */
  forEachBand(
    most: number,
    visit: (x: number, y: number, width: number, height: number) => void,
  ): void {
    const { rects } = this;
    const count = this.listRects();
    const run = Math.ceil(count / most);
    for (let first = 0; first < count; first += run) {
      let left = this.width, top = this.height, right = 0, bottom = 0;
      for (let i = 4 * first; i < 4 * Math.min(first + run, count); i += 4) {
        left = Math.min(left, rects[i]);
        top = Math.min(top, rects[i + 1]);
        right = Math.max(right, rects[i] + rects[i + 2]);
        bottom = Math.max(bottom, rects[i + 1] + rects[i + 3]);
      }
      visit(left, top, right - left, bottom - top);
    }
  }

  /**
   * Adds a run of tiles to `rects`, and returns the index of its rectangle. A rectangle just above
   * with the same columns is extended instead.
   */
  #list(first: number, last: number, top: number): number {
    const { rects } = this;
    const left = first * TILE_WIDTH;
    const width = Math.min((last + 1) * TILE_WIDTH, this.width) - left;
    const height = Math.min(TILE_HEIGHT, this.height - top);
    for (let i = this.#openFrom; i < this.#end; i += 4) {
      if (rects[i] !== left || rects[i + 2] !== width || rects[i + 1] + rects[i + 3] !== top) {
        continue;
      }
      rects[i + 3] += height;
      return i;
    }
    const at = this.#end;
    rects[at] = left;
    rects[at + 1] = top;
    rects[at + 2] = width;
    rects[at + 3] = height;
    this.#end += 4;
    return at;
  }
}
