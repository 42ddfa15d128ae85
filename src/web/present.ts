/// <reference lib="dom" />
import { Canvas } from "../software/canvas.ts";
import type { Painter } from "../paint/painter.ts";
import type { Presenter } from "../present/presenters.ts";
import { SoftwarePainter } from "../software/software_painter.ts";

/** With more rectangles than this, a browser is quicker with the band that they are in. */
const MAX_RECTS = 48;

/** Paints in software, and puts what has changed on a canvas element. */
export class PixelPresenter implements Presenter {
  readonly kind = "software";
  #canvas!: Canvas;
  #image!: ImageData;

  constructor(readonly context: CanvasRenderingContext2D) {}

  newPainter(): Painter {
    const { width, height } = this.context.canvas;
    const { memory, regions } = this.#canvas = new Canvas(width, height);
    const bytes = new Uint8ClampedArray(
      memory.buffer as ArrayBuffer,
      regions.copy,
      4 * width * height,
    );
    this.#image = new ImageData(bytes, width);
    return new SoftwarePainter(this.#canvas);
  }

  present(): void {
    const { context } = this;
    const image = this.#image;
    const { damage, kernel, regions, width } = this.#canvas;
    const { rects } = damage;
    const count = damage.listRects();
    let bottom = 0;
    for (let i = 0; i < 4 * count; i += 4) {
      const [x, y, across, down] = rects.subarray(i, i + 4);
      kernel.copyAsRgba(x, y, x + across, y + down, regions.copy);
      bottom = Math.max(bottom, y + down);
      if (count <= MAX_RECTS) context.putImageData(image, 0, 0, x, y, across, down);
    }
    if (count > MAX_RECTS) context.putImageData(image, 0, 0, 0, rects[1], width, bottom - rects[1]);
    damage.clear();
  }

  invalidate(): void {
    this.#canvas.damage.addAll();
  }

  close(): void {}
}
