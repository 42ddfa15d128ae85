import { instantiate } from "../kernel.ts";
import type { Canvas } from "./canvas.ts";
import { CODE, type Kernel } from "./kernels/trail.wasm.ts";
import type { Path } from "../paint/path.ts";
import { OPAQUE } from "../image/pixel.ts";
import { edgeStride } from "../paint/polyline.ts";
import { TILE_HEIGHT, TILE_WIDTH } from "./tiles.ts";
import { STAMP_MASK, type TrailColors } from "../paint/trail_colors.ts";
import type { TrailLayer } from "../paint/trail_layer.ts";

// As in kernels/marks.as.
const MIXED = 256, SOLID = 255, NO_DATE = -1;

/** A canvas's trails share one kernel instance. `user` is the trail that it is attached to. */
const kernels = new WeakMap<Canvas, { readonly kernel: Kernel; user: SoftwareTrail | null }>();

/**
 * A trail of opaque shapes, which vanish or dim with age. There is no list of shapes, only marks on
 * the pixels (see kernels/marks.as), so a step costs the same however long the trail is. Erasing a
 * shape neither cuts through newer shapes nor leaves a fringe on them.
 */
export class SoftwareTrail implements TrailLayer {
  readonly #canvas: Canvas;
  readonly #colors: TrailColors;
  readonly #kernel: Kernel;
  readonly #columns: number;
  readonly #strips: Int32Array;
  readonly #cells: Int32Array;
  readonly #dates: Int32Array;
  readonly #crossings: Int32Array;
  /** The number of shapes added since expired shapes were last erased. */
  #unretired = 0;

  constructor(canvas: Canvas, colors: TrailColors) {
    const { width, height, memory } = canvas;
    const columns = this.#columns = Math.ceil(width / TILE_WIDTH);
    const rows = Math.ceil(height / TILE_HEIGHT);
    let free = canvas.takeLayer();
    const take = (words: number): Int32Array => {
      const array = new Int32Array(memory.buffer, free, words);
      free += array.byteLength + 63 & ~63;
      return array;
    };
    // Cells are read only after their strip becomes `MIXED`, so they need no clearing, and their
    // pages stay untouched until then.
    this.#cells = take(2 * TILE_WIDTH * TILE_HEIGHT * columns * rows);
    this.#strips = take(TILE_HEIGHT * columns * rows).fill(0);
    this.#dates = take((columns + 1) * rows).fill(NO_DATE);
    this.#crossings = take(2 * ((width >> 6) + 1) * height).fill(0);
    colors.moveTo(take(colors.mask + 1));

    if (!kernels.has(canvas)) {
      kernels.set(canvas, { kernel: instantiate(CODE, memory), user: null });
    }
    this.#kernel = kernels.get(canvas)!.kernel;
    this.#canvas = canvas;
    this.#colors = colors;
  }

  beginShape(): void {
    const colors = this.#colors;
    colors.advance();
    this.#unretired++;
    this.#attach();
    this.#kernel.setStamp(colors.newest, colors.newest - 1);
    // Even if no frames are drawn, old marks must be erased before the stamps wrap around.
    if ((colors.newest & STAMP_MASK >> 2) === 1) this.prepare(0);
  }

  fill({ x, y, length }: Path): void {
    const kernel = this.#kernel;
    const { newest } = this.#colors;
    for (let i = 0, j = length - 1; i < length; j = i++) kernel.cross(x[i], y[i], x[j], y[j]);
    kernel.fillCrossed();
    // The rest of the shape takes the outline's colour.
    kernel.setStamp(newest, newest);
  }

  outline(polygon: Path, thickness: number): void {
    const { x, y, length } = polygon;
    const width = Math.max(thickness, 1);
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

  /**
   * Erases or dims old shapes, once more than `overstay` shapes have been added since the last
   * time. True if the picture has changed.
   */
  prepare(overstay: number): boolean {
    if (this.#unretired > overstay) {
      this.#unretired = 0;
      this.#attach();
      this.#kernel.retire(this.#colors.dim());
    }
    return !this.#canvas.damage.isEmpty;
  }

  repaint(left: number, top: number, right: number, bottom: number): void {
    this.#attach();
    this.#kernel.repaint(left, top, right, bottom);
  }

  /** Copies the marks of a trail with the same colours, magnified by `zoom`. */
  copy(from: SoftwareTrail, zoom: number): void {
    const { newest, lifetime } = this.#colors;
    const width = Math.min(this.#canvas.width, Math.floor(from.#canvas.width * zoom));
    const height = Math.min(this.#canvas.height, Math.floor(from.#canvas.height * zoom));
    this.#cells.fill(0);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) this.#copyPixel(x, y, from, x / zoom | 0, y / zoom | 0);
    }
    // Give every tile the oldest live stamp, so that the kernel visits it once and finds its true
    // age.
    this.#dates.fill(newest - lifetime + 1 & STAMP_MASK);
  }

  dispose(): void {
    this.#canvas.releaseLayer(this.#cells.byteOffset);
  }

  #attach(): void {
    const shared = kernels.get(this.#canvas)!;
    if (shared.user === this) return;
    shared.user = this;
    const { kernel } = shared;
    const { pixels, width, height, damage } = this.#canvas;
    const { pixels: table, mask, style, lifetime, newest } = this.#colors;
    const [strips, cells, dates, crossings] = [
      this.#strips,
      this.#cells,
      this.#dates,
      this.#crossings,
    ]
      .map(({ byteOffset }) => byteOffset);
    const picture = [pixels.byteOffset, width, height, damage.words.byteOffset] as const;
    kernel.attach(...picture, strips, cells, dates, crossings, this.#crossings.byteLength / height);
    kernel.attachColors(table.byteOffset, mask, style.background | OPAQUE, lifetime);
    kernel.setStamp(newest, newest);
  }

  #stripAt(x: number, y: number): number {
    return ((y / TILE_HEIGHT | 0) * this.#columns + (x / TILE_WIDTH | 0)) * TILE_HEIGHT +
      y % TILE_HEIGHT;
  }

  /** `copy` has zeroed the cells, so a strip can be labelled `MIXED` without being unpacked. */
  #copyPixel(x: number, y: number, source: SoftwareTrail, fromX: number, fromY: number): void {
    const fromStrip = source.#stripAt(fromX, fromY);
    const mark = source.#strips[fromStrip];
    if (mark === 0) return;
    const strip = this.#stripAt(x, y);
    const to = 2 * TILE_WIDTH * strip + x % TILE_WIDTH;
    const from = 2 * TILE_WIDTH * fromStrip + fromX % TILE_WIDTH;
    this.#strips[strip] = MIXED;
    this.#cells[to] = mark === MIXED ? source.#cells[from] : mark;
    this.#cells[to + TILE_WIDTH] = mark === MIXED
      ? source.#cells[from + TILE_WIDTH]
      : mark & ~SOLID;
  }
}
