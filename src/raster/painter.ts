import type { Swarm } from "../physics/swarm.ts";
import type { Backdrop, Canvas } from "./canvas.ts";
import type { Light, LightStyle } from "./light.ts";
import type { Sprite } from "./sprite.ts";

/** Sprite positions are whole numbers of this many parts of a pixel. */
export const SUBPIXELS = 256;

/** A scene has at most one light of each kind. */
export type Room = "trail" | "dust";

/** What persists from frame to frame, from the bottom up. */
export interface Layers {
  readonly background: number;
  readonly backdrop?: Backdrop;
  readonly lights: readonly Light[];
}

/**
 * What a scene draws with, whether that is the CPU or a GPU. A frame is layers, which persist, then
 * sprites and rectangles, which last for that frame alone.
 */
export interface Painter {
  /** The size of the picture, and where a backdrop keeps its pixels. */
  readonly canvas: Canvas;
  newLight(room: Room, style: LightStyle): Light;
  newSwarm(count: number): Swarm;
  /** Starts a frame. Layers that are as before are the same object. */
  begin(layers: Layers): void;
  /** Draws a sprite centred on a point in `SUBPIXELS`, multiplied by the pixel `tint`. */
  sprite(sprite: Sprite, x: number, y: number, tint: number): void;
  /** Lays a pixel value over a rectangle of whole pixels. */
  rect(x: number, y: number, width: number, height: number, pixel: number): void;
  /** Reads back what has been drawn since `begin`. The pixels last until the next frame. */
  photograph(): Canvas;
}

/** Where the first pixel of a sprite starts on one axis, in `SUBPIXELS`. */
export function spriteOrigin(sprite: Sprite, side: number, center: number): number {
  const origin = center - (side * sprite.zoom * (SUBPIXELS / 2) | 0);
  return sprite.snaps ? origin + SUBPIXELS / 2 & -SUBPIXELS : origin;
}
