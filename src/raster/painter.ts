import type { Backdrop, Canvas } from "./canvas.ts";
import type { Sprite } from "./sprite.ts";

/** Sprite positions are whole numbers of this many parts of a pixel. */
export const SUBPIXELS = 256;

/**
 * What a scene draws with. A frame is a backdrop, which persists, then sprites and rectangles,
 * which last for that frame alone.
 */
export interface Painter {
  /** The size of the picture, and where a backdrop keeps its pixels. */
  readonly canvas: Canvas;
  /** Starts a frame on a plain colour, or on a backdrop. */
  begin(background: number, backdrop: Backdrop | null): void;
  /** Draws a sprite centred on a point in `SUBPIXELS`, multiplied by the pixel `tint`. */
  sprite(sprite: Sprite, x: number, y: number, tint: number): void;
  /** Lays a pixel value over a rectangle of whole pixels. */
  rect(x: number, y: number, width: number, height: number, pixel: number): void;
}

/** Where the first pixel of a sprite starts on one axis, in `SUBPIXELS`. */
export function spriteOrigin(sprite: Sprite, side: number, center: number): number {
  const origin = center - (side * sprite.zoom * (SUBPIXELS / 2) | 0);
  return sprite.snaps ? origin + SUBPIXELS / 2 & -SUBPIXELS : origin;
}
