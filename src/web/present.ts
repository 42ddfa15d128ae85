/// <reference lib="dom" />
import { Canvas } from "../raster/canvas.ts";
import { SoftwarePainter } from "../raster/software_painter.ts";

/** With more rectangles than this, a browser is quicker with the band that they are in. */
const MAX_RECTS = 48;

/** A painter whose pixels end up on a canvas element. */
export class ElementPainter extends SoftwarePainter {
  readonly #context: CanvasRenderingContext2D;
  readonly #image: ImageData;

  constructor(element: HTMLCanvasElement, width: number, height: number) {
    super(new Canvas(width, height));
    const context = Object.assign(element, { width, height }).getContext("2d", { alpha: false });
    if (!context) throw new Error("that canvas is already in use for something else");
    const { memory, rooms } = this.canvas;
    this.#context = context;
    this.#image = new ImageData(
      new Uint8ClampedArray(memory.buffer as ArrayBuffer, rooms.copy, 4 * width * height),
      width,
    );
  }

  /** Shows what has changed. */
  present(): void {
    const { damage, kernel, rooms, width } = this.canvas,
      { rects } = damage,
      count = damage.listRects();
    let bottom = 0;
    for (let i = 0; i < 4 * count; i += 4) {
      const [x, y, across, down] = rects.subarray(i, i + 4);
      kernel.copyAsRgba(x, y, x + across, y + down, rooms.copy);
      bottom = Math.max(bottom, y + down);
      if (count <= MAX_RECTS) this.#context.putImageData(this.#image, 0, 0, x, y, across, down);
    }
    if (count > MAX_RECTS) {
      this.#context.putImageData(this.#image, 0, 0, 0, rects[1], width, bottom - rects[1]);
    }
    damage.clear();
  }
}
