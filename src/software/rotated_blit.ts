import { instantiate } from "../kernel.ts";
import type { Canvas } from "./canvas.ts";
import { CODE, type Kernel } from "./kernels/project.wasm.ts";
import type { Projection } from "../paint/projection.ts";

/** The kernel's coordinates are 16.16 fixed point. */
const ONE = 1 << 16;
/** For shorter rows, a plain loop is faster than creating a subarray to copy. */
const SHORT_ROW = 96;

type Places = [number, number, number, number, number, number];

/** Copies a picture's canvas to a screen's canvas through a `Projection`, in software. */
export class RotatedBlit {
  readonly #kernel: Kernel;
  /** The kernel's output buffer. The kernel cannot write to the screen canvas's memory. */
  readonly #output: Int32Array;
  /** The screen's corner in the picture's pixels, and the increments per screen column and row. */
  readonly #origin: readonly number[];
  readonly #across: readonly number[];
  readonly #down: readonly number[];
  readonly #isPlainCopy: boolean;

  /** Copies the whole picture at once. After that, `update` copies the changes. */
  constructor(readonly from: Canvas, readonly to: Canvas, { origin, across, down }: Projection) {
    const inPixels = (
      [u, v]: readonly number[],
      parts: number,
    ): number[] => [u * from.width / parts, v * from.height / parts];
    this.#kernel = instantiate(CODE, from.memory);
    this.#output = new Int32Array(from.memory.buffer, from.regions.copy, from.pixels.length);
    this.#origin = inPixels(origin, 1);
    this.#across = inPixels(across, to.width);
    this.#down = inPixels(down, to.height);
    this.#isPlainCopy = [this.#across[0], this.#down[1]].every((step) =>
      Math.round(ONE * step) === ONE
    );
    this.#pass(0, 0, to.width, to.height);
  }

  /** Copies the damaged parts of the picture to the screen. */
  update(): void {
    const { damage } = this.from;
    const { width, height } = this.to;
    for (let at = 0, end = 4 * damage.listRects(); at < end; at += 4) {
      const x0 = this.#placeOf(at, 0, this.#across);
      const x1 = this.#placeOf(at, 1, this.#across);
      const y0 = this.#placeOf(at, 0, this.#down);
      const y1 = this.#placeOf(at, 1, this.#down);
      const left = Math.max(Math.floor(Math.min(x0, x1)), 0);
      const right = Math.min(Math.ceil(Math.max(x0, x1)), width);
      const top = Math.max(Math.floor(Math.min(y0, y1)), 0);
      const bottom = Math.min(Math.ceil(Math.max(y0, y1)), height);
      if (left < right && top < bottom) this.#pass(left, top, right, bottom);
    }
  }

  /**
   * The screen coordinate, along `step`'s axis, of a damaged box's first (`far` = 0) or last
   * corner.
   */
  #placeOf(box: number, far: number, step: readonly number[]): number {
    const { rects } = this.from.damage;
    const axis = step[0] === 0 ? 1 : 0;
    return (rects[box + axis] + far * rects[box + 2 + axis] - this.#origin[axis]) / step[axis];
  }

  /** Fills a box of the screen. */
  #pass(left: number, top: number, right: number, bottom: number): void {
    const { from, to } = this;
    const across = this.#across;
    const down = this.#down;
    const width = right - left;
    const band = Math.floor(this.#output.length / width);
    for (let y = top; y < bottom; y += band) {
      const u = this.#origin[0] + (left + 0.5) * across[0] + (y + 0.5) * down[0];
      const v = this.#origin[1] + (left + 0.5) * across[1] + (y + 0.5) * down[1];
      const rows = Math.min(bottom - y, band);
      const corner = y * to.width + left;
      if (this.#isPlainCopy) {
        this.#copy(from.pixels, (v | 0) * from.width + (u | 0), from.width, corner, width, rows);
        continue;
      }
      const places = [u, v, ...across, ...down].map((place) => ONE * place) as Places;
      this.#kernel.project(
        from.pixels.byteOffset,
        from.width,
        from.regions.copy,
        width,
        rows,
        ...places,
      );
      this.#copy(this.#output, 0, width, corner, width, rows);
    }
    to.damage.addBox(left, top, right, bottom);
  }

  #copy(
    source: Int32Array,
    at: number,
    stride: number,
    corner: number,
    width: number,
    rows: number,
  ): void {
    const { pixels, width: columns } = this.to;
    for (const end = corner + rows * columns; corner < end; corner += columns, at += stride) {
      if (width >= SHORT_ROW) pixels.set(source.subarray(at, at + width), corner);
      else for (let x = 0; x < width; x++) pixels[corner + x] = source[at + x];
    }
  }
}
