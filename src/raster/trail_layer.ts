import { instantiate } from "../kernel.ts";
import type { Backdrop, Canvas } from "./canvas.ts";
import { CODE, type Kernel } from "./kernels/trail.wasm.ts";
import type { Path } from "./path.ts";
import { OPAQUE } from "./pixel.ts";
import { edgeStride } from "./polyline.ts";
import { TILE_HEIGHT, TILE_WIDTH } from "./tiles.ts";
import { STAMP_MASK, TrailColors, type TrailStyle } from "./trail_colors.ts";
import type { TrailPen } from "./trail_pen.ts";

// As in kernels/marks.as.
const MIXED = 256, SOLID = 255, NO_DATE = -1;

/**
 * A trail whose shapes hide each other, and vanish or dim with age. It keeps no list of them, only
 * marks on the pixels, so a step costs the same however long the trail is. Retiring a shape neither
 * cuts through newer ones nor leaves a fringe on them.
 */
export class TrailLayer implements TrailPen, Backdrop {
  /** Shapes that it has gained since the last `retire`. */
  unretired = 0;
  readonly #canvas: Canvas;
  readonly #style: TrailStyle;
  readonly #colors: TrailColors;
  readonly #kernel: Kernel;
  readonly #columns: number;
  readonly #strips: Int32Array;
  readonly #cells: Int32Array;
  readonly #dates: Int32Array;

  constructor(canvas: Canvas, style: TrailStyle, colors = new TrailColors(style)) {
    const { width, height, memory, pixels, damage } = canvas;
    const columns = this.#columns = Math.ceil(width / TILE_WIDTH),
      rows = Math.ceil(height / TILE_HEIGHT);
    let free = canvas.rooms.trail;
    const take = (words: number): Int32Array => {
      const array = new Int32Array(memory.buffer, free, words);
      free += array.byteLength + 63 & ~63;
      return array;
    };
    // Cells count only once their strip is mixed, so they need no clearing, and stay untouched.
    this.#cells = take(2 * TILE_WIDTH * TILE_HEIGHT * columns * rows);
    this.#strips = take(TILE_HEIGHT * columns * rows).fill(0);
    this.#dates = take((columns + 1) * rows).fill(NO_DATE);
    const rowWords = 2 * ((width >> 6) + 1), crossings = take(rowWords * height).fill(0);
    colors.moveTo(take(colors.mask + 1));

    this.#canvas = canvas;
    this.#style = style;
    this.#colors = colors;
    this.#kernel = instantiate(CODE, memory);
    const store = [
      this.#strips.byteOffset,
      this.#cells.byteOffset,
      this.#dates.byteOffset,
    ] as const;
    this.#kernel.attach(
      pixels.byteOffset,
      width,
      height,
      damage.words.byteOffset,
      ...store,
      crossings.byteOffset,
      4 * rowWords,
    );
    this.#kernel.attachColors(
      colors.pixels.byteOffset,
      colors.mask,
      style.background | OPAQUE,
      colors.lifetime,
    );
    this.#kernel.setStamp(colors.newest, colors.newest);
  }

  beginShape(): void {
    const colors = this.#colors;
    colors.advance();
    this.unretired++;
    this.#kernel.setStamp(colors.newest, colors.newest - 1);
    // If nobody asks for frames, old marks must still go before their stamps come round again.
    if ((colors.newest & STAMP_MASK >> 2) === 1) this.retire();
  }

  fill({ x, y, length }: Path): void {
    const kernel = this.#kernel, { newest } = this.#colors;
    for (let i = 0, j = length - 1; i < length; j = i++) kernel.cross(x[i], y[i], x[j], y[j]);
    kernel.fillCrossed();
    // The rest of the shape takes the outline's colour.
    kernel.setStamp(newest, newest);
  }

  outline(polygon: Path, thickness: number): void {
    const { x, y, length } = polygon, width = Math.max(thickness, 1);
    for (let i = 0, stride = edgeStride(polygon, this.#canvas, width); i < length; i += stride) {
      const j = (i || length) - 1;
      this.#kernel.edge(x[i], y[i], x[j], y[j], width);
    }
  }

  stroke(fromX: number, fromY: number, toX: number, toY: number, thickness: number): void {
    this.#kernel.capsule(fromX, fromY, toX, toY, Math.max(thickness, 1) / 2);
  }

  endShape(): void {
    this.#kernel.setStamp(this.#colors.newest, this.#colors.newest);
  }

  /** Drops or dims what is old. True if the picture has changed since it was shown. */
  retire(): boolean {
    this.unretired = 0;
    this.#kernel.retire(this.#colors.dim());
    return !this.#canvas.damage.isEmpty;
  }

  repaint(left: number, top: number, right: number, bottom: number): void {
    this.#kernel.repaint(left, top, right, bottom);
  }

  /** The same trail on another canvas, magnified by `zoom`. It has yet to be repainted. */
  movedTo(canvas: Canvas, zoom: number): TrailLayer {
    if (canvas === this.#canvas) return this;
    const colors = this.#colors, moved = new TrailLayer(canvas, this.#style, colors);
    moved.#cells.fill(0);
    const width = Math.min(canvas.width, Math.floor(this.#canvas.width * zoom));
    const height = Math.min(canvas.height, Math.floor(this.#canvas.height * zoom));
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) moved.#copyPixel(x, y, this, x / zoom | 0, y / zoom | 0);
    }
    // Dating every tile as old as can be has each of them visited, and dated properly, once.
    moved.#dates.fill(colors.newest - colors.lifetime + 1 & STAMP_MASK);
    return moved;
  }

  #stripAt(x: number, y: number): number {
    return ((y / TILE_HEIGHT | 0) * this.#columns + (x / TILE_WIDTH | 0)) * TILE_HEIGHT +
      y % TILE_HEIGHT;
  }

  /** The cells are all empty, so a strip only has to be called mixed. */
  #copyPixel(x: number, y: number, source: TrailLayer, fromX: number, fromY: number): void {
    const fromStrip = source.#stripAt(fromX, fromY), mark = source.#strips[fromStrip];
    if (mark === 0) return;
    const strip = this.#stripAt(x, y), to = 2 * TILE_WIDTH * strip + x % TILE_WIDTH;
    const from = 2 * TILE_WIDTH * fromStrip + fromX % TILE_WIDTH;
    this.#strips[strip] = MIXED;
    this.#cells[to] = mark === MIXED ? source.#cells[from] : mark;
    this.#cells[to + TILE_WIDTH] = mark === MIXED
      ? source.#cells[from + TILE_WIDTH]
      : mark & ~SOLID;
  }
}
