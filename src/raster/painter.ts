import type { Swarm } from "../physics/swarm.ts";
import type { Backdrop, Canvas, Size } from "./canvas.ts";
import type { Light, LightStyle } from "./light.ts";
import type { Sprite } from "./sprite.ts";

/** Sprite positions are whole numbers of this many parts of a pixel. */
export const SUBPIXELS = 256;

export type Edges = readonly [left: number, top: number, right: number, bottom: number];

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
  /** The most pixels of light that it should start with, and how many grains to a pixel it can add. */
  readonly strength: { readonly pixels: number; readonly grains: number };
  newLight(room: Room, style: LightStyle): Light;
  newSwarm(count: number): Swarm;
  /** A painter of the same kind for a smaller picture. The last one that it made is void. */
  reduced(size: Size): Painter;
  /** Starts a frame with what that one has just drawn, magnified. */
  magnify(reduced: Painter): void;
  /** Starts a frame. Layers that are as before are the same object. */
  begin(layers: Layers): void;
  /** Draws a sprite centred on a point in `SUBPIXELS`, multiplied by the pixel `tint`. */
  sprite(sprite: Sprite, x: number, y: number, tint: number): void;
  /** The same, as if all of the sprite were white. */
  silhouette(sprite: Sprite, x: number, y: number, tint: number): void;
  /** The same, as far as a light's settled grains cover each pixel. */
  reveal(sprite: Sprite, x: number, y: number, light: Light): void;
  /** Lays a soft halo round what has been drawn, where it stands out from the background. */
  bloom(amount: number, background: number, isSubtractive: boolean): void;
  /** Lays a pixel value over a rectangle of whole pixels. */
  rect(x: number, y: number, width: number, height: number, pixel: number): void;
  /** Reads back what has been drawn since `begin`. The pixels last until the next frame. */
  readBack(): Canvas;
}

/** Where the first pixel of a sprite starts on one axis, in `SUBPIXELS`. */
export function spriteOrigin(sprite: Sprite, side: number, center: number): number {
  const origin = center - (side * sprite.zoom * (SUBPIXELS / 2) | 0);
  return sprite.snaps ? origin + SUBPIXELS / 2 & -SUBPIXELS : origin;
}

/** Where a GPU puts the middles of a sprite's outermost pixels, between which it filters. */
export function spriteEdges(
  sprite: Sprite,
  x: number,
  y: number,
): Edges {
  const { width, height, zoom } = sprite;
  const left = spriteOrigin(sprite, width, x) / SUBPIXELS + zoom / 2;
  const top = spriteOrigin(sprite, height, y) / SUBPIXELS + zoom / 2;
  return [left, top, left + (width - 1) * zoom, top + (height - 1) * zoom];
}
