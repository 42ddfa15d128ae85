import { instantiate } from "../kernel.ts";
import type { Canvas } from "./canvas.ts";
import { HALO_REACH, haloFloorOf, type HaloGrid, haloGridOf } from "../paint/halo.ts";
import { CODE, type Kernel, SCRATCH } from "./kernels/upscale.wasm.ts";

/** Upscales small pictures onto a canvas, in software: reduced frames, and the halo. */
export class Upscaler {
  readonly #kernel: Kernel;
  readonly #grid: HaloGrid;

  constructor(readonly canvas: Canvas) {
    const { memory, pixels, width, height, regions } = canvas;
    this.#kernel = instantiate(CODE, memory);
    this.#kernel.attach(pixels.byteOffset, width, height, regions.upscaler);
    this.#grid = haloGridOf(canvas);
  }

  /**
   * Copies the damaged parts of a smaller canvas, and marks the matching parts of this canvas as
   * stale.
   */
  take(small: Canvas): void {
    const { memory, regions, stale, width, height } = this.canvas;
    const { rects } = small.damage;
    const copy = new Int32Array(memory.buffer, regions.reduced, small.pixels.length);
    const across = (x: number): number => Math.max(0, Math.min(x * width / small.width | 0, width));
    const down = (y: number): number =>
      Math.max(0, Math.min(y * height / small.height | 0, height));
    for (let i = 0, end = 4 * small.damage.listRects(); i < end; i += 4) {
      const [x, y, columns, rows] = rects.subarray(i, i + 4);
      const isBand = columns === small.width;
      for (let row = y; row < y + rows; row += isBand ? rows : 1) {
        const first = row * small.width + x;
        copy.set(small.pixels.subarray(first, first + columns * (isBand ? rows : 1)), first);
      }
      stale.addBox(across(x - 1), down(y - 1), across(x + columns + 1), down(y + rows + 1));
    }
    small.damage.clear();
  }

  /** Fills a box of whole tiles from the pixels that `take` copied. */
  magnify(small: Canvas, left: number, top: number, right: number, bottom: number): void {
    const source = [this.canvas.regions.reduced, small.width, small.height] as const;
    this.#kernel.magnify(...source, left, top, right, bottom);
  }

  addHalo(amount: number, background: number, isSubtractive: boolean): void {
    const kernel = this.#kernel;
    const { cell, columns, rows, weights } = this.#grid;
    const table = this.canvas.regions.upscaler + SCRATCH, cells = table + 128;
    const turned = cells + 16 * columns * rows;
    new Float32Array(this.canvas.memory.buffer, table).set(weights);
    kernel.gatherBright(
      cells,
      columns,
      rows,
      cell,
      haloFloorOf(background, isSubtractive),
      isSubtractive,
    );
    kernel.blurRows(cells, turned, columns, rows, table, HALO_REACH);
    kernel.blurRows(turned, cells, rows, columns, table, HALO_REACH);
    kernel.packCells(cells, columns * rows, amount / cell ** 2);
    kernel.addHalo(cells, columns, rows, cell, isSubtractive);
  }
}
