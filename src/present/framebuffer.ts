import type { Canvas } from "../software/canvas.ts";

/** A canvas that a display can show. */
export interface Framebuffer {
  readonly canvas: Canvas;
  /** Starts to show some rectangles, each an x, y, width and height. */
  show(rects: Int32Array<ArrayBuffer>, count: number): void;
  /** Returns once they have been shown. What is painted before then may show too. */
  finish(): void;
  /** The canvas's pixels must not be touched after this. */
  close(): void;
}
