/// <reference lib="dom" />
import { fromRgba, type Picture } from "../image/picture.ts";

/** Somewhere for the browser to draw what is then read back. */
export function newContext(width: number, height: number): CanvasRenderingContext2D {
  return Object.assign(document.createElement("canvas"), { width, height }).getContext("2d", {
    willReadFrequently: true,
  })!;
}

export function pixelsOf(context: CanvasRenderingContext2D): Picture {
  const { width, height } = context.canvas;
  return fromRgba(width, height, context.getImageData(0, 0, width, height).data, {
    keepsSize: true,
  });
}
