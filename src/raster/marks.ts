import type { Canvas } from "./canvas.ts";
import * as layout from "./layout.ts";

const { MIXED, SOLID, TILE_HEIGHT, TILE_HEIGHT_BITS, TILE_WIDTH, TILE_WIDTH_BITS, UNDER } = layout;

const OF_CANVAS = new WeakMap<Canvas, Marks>();

/**
 * Two marks for each pixel: the shape on top, and the one that shows through its anti-aliased edge.
 * If none shows, the under mark has the top's stamp and no coverage, so it always tells the oldest.
 *
 * They are kept tile by tile, or a steep line would cross into a new page at each pixel. Each row
 * of a tile is a strip, and one that is all the same takes a single word.
 */
export class Marks {
  readonly columns: number;
  readonly rows: number;
  /** For each strip: 0 if it is empty, the solid mark that fills it, or `MIXED`. */
  readonly strips: Int32Array;
  /** The marks of each mixed strip. Those of any other strip are stale. */
  readonly cells: Int32Array;

  /** A canvas shows one trail at a time, so each new scene takes over the memory of the last. */
  static blankFor(canvas: Canvas): Marks {
    const used = OF_CANVAS.get(canvas);
    used?.strips.fill(0);
    const marks = used ?? new Marks(canvas.width, canvas.height);
    OF_CANVAS.set(canvas, marks);
    return marks;
  }

  private constructor(readonly width: number, readonly height: number) {
    this.columns = width + TILE_WIDTH - 1 >> TILE_WIDTH_BITS;
    this.rows = height + TILE_HEIGHT - 1 >> TILE_HEIGHT_BITS;
    this.strips = new Int32Array(this.columns * this.rows * TILE_HEIGHT);
    this.cells = new Int32Array(this.strips.length * 2 * TILE_WIDTH);
  }

  /** The strip that holds a pixel. The next one to its right is `TILE_HEIGHT` further on. */
  stripAt(x: number, y: number): number {
    const tile = Math.imul(y >> TILE_HEIGHT_BITS, this.columns) + (x >> TILE_WIDTH_BITS);
    return tile << TILE_HEIGHT_BITS | y & TILE_HEIGHT - 1;
  }

  /** Makes a strip mixed, if it is not, and returns where the top mark of column `x` is. */
  open(strip: number, x: number): number {
    if (this.strips[strip] !== MIXED) this.unpack(strip);
    return cellOf(strip, x);
  }

  /** Spreads the one word of a uniform strip over its cells. */
  unpack(strip: number): void {
    this.fillCells(cellOf(strip, 0), TILE_WIDTH, this.strips[strip]);
    this.strips[strip] = MIXED;
  }

  /** Sets some pixels of a mixed strip to a solid mark, or to 0. */
  fillCells(first: number, count: number, mark: number): void {
    const { cells } = this;
    for (let cell = first; cell < first + count; cell++) {
      cells[cell] = mark;
      cells[cell + UNDER] = mark & ~SOLID;
    }
  }

  /** Takes on the marks of another size of picture, magnified by `zoom`. */
  copy(source: Marks, zoom: number): void {
    const width = Math.min(this.width, Math.floor(source.width * zoom));
    const height = Math.min(this.height, Math.floor(source.height * zoom));
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const sourceX = Math.floor(x / zoom), strip = source.stripAt(sourceX, Math.floor(y / zoom));
        const mark = source.strips[strip], from = cellOf(strip, sourceX);
        if (mark === 0) continue;
        const to = this.open(this.stripAt(x, y), x);
        this.cells[to] = mark === MIXED ? source.cells[from] : mark;
        this.cells[to + UNDER] = mark === MIXED ? source.cells[from + UNDER] : mark & ~SOLID;
      }
    }
  }
}

/** Where the top mark of column `x` is, if its strip is mixed. */
export function cellOf(strip: number, x: number): number {
  return strip << TILE_WIDTH_BITS + 1 | x & TILE_WIDTH - 1;
}

export function stripOf(cell: number): number {
  return cell >> TILE_WIDTH_BITS + 1;
}
