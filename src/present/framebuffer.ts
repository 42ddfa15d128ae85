import type { Canvas } from "../software/canvas.ts";

/** A canvas that a display can show. */
export interface Framebuffer {
  readonly canvas: Canvas;
  /** Starts to show `count` rectangles, each given as x, y, width and height. */
  show(rects: Int32Array<ArrayBuffer>, count: number): void;
  /** Waits until the rectangles have been shown. Anything painted before then may be shown too. */
  finish(): void;
  /** The canvas's pixels must not be touched after this. */
  close(): void;
}
