import type { Area, Size } from "../image/area.ts";
import type { Picture } from "../image/picture.ts";
import type { Swarm } from "../physics/swarm.ts";
import type { Light, LightStyle } from "./light.ts";
import type { Projection } from "./projection.ts";
import type { Sprite } from "./sprite.ts";
import type { TrailColors } from "./trail_colors.ts";
import type { TrailLayer } from "./trail_layer.ts";

/** Sprite positions are whole numbers of this many parts of a pixel. */
export const SUBPIXELS = 256;

export type Edges = readonly [left: number, top: number, right: number, bottom: number];

/** A soft, slanting stripe: where it would cross the first row, and how far it reaches, in pixels. */
export interface Band {
  readonly x: number;
  readonly reach: number;
}

/** How far a light's settled grains cover each pixel, or `least` if that is more. */
export interface Cover<Kind extends Light = Light> {
  readonly light: Kind;
  readonly least: number;
}

/** A sprite centred on a point in `SUBPIXELS`, and the pixel that the sprite is multiplied by. */
export interface Stamp {
  readonly sprite: Sprite;
  readonly x: number;
  readonly y: number;
  readonly tint: number;
}

/** What persists from frame to frame, from the bottom up. */
export interface Layers<Kind extends Light = Light> {
  readonly background: number;
  readonly trail?: TrailLayer;
  readonly lights: readonly Kind[];
}

/**
 * What a scene draws with, whether that is the CPU or a GPU. A frame is layers, which persist, then
 * sprites and rectangles, which last for that frame alone. What a painter makes is for it alone,
 * and lasts until it is disposed of.
 */
export interface Painter extends Size {
  newTrail(colors: TrailColors): TrailLayer;
  /** Starts a frame. Layers that are as before are the same object. */
  begin(layers: Layers): void;
  /** Draws a sprite centred on a point in `SUBPIXELS`, multiplied by the pixel `tint`. */
  sprite(sprite: Sprite, x: number, y: number, tint: number): void;
  /** Lays a pixel value over a rectangle of whole pixels. */
  rect(x: number, y: number, width: number, height: number, pixel: number): void;
  /** See `drawOverlay`. */
  overlay?(stamps: readonly Stamp[]): void;
  /** Has `draw` make a whole frame, and lays that over this one. */
  fadeTo(opacity: number, draw: () => void): void;
  /** What has been drawn since `begin`. The pixels last until the next frame. */
  readBack(): Picture;
}

/** A painter that can also do light, dust and solids. */
export interface LightPainter extends Painter {
  /** The most pixels of light that it should start with, and how many grains to a pixel it can add. */
  readonly strength: { readonly pixels: number; readonly grains: number };
  newLight(style: LightStyle): Light;
  newSwarm(count: number): Swarm;
  newTarget(size: Size): RenderTarget;
  /** Starts a frame with what has just been drawn on a smaller target, magnified. */
  magnify(target: LightPainter): void;
  /** Makes a whole frame of what has just been drawn on a target: always the same part of it. */
  project(target: LightPainter, projection: Projection): void;
  /** Adds a light to what has been drawn. Outside `area`, the light is dark. */
  addLight(light: Light, area: Area): void;
  /** Draws a sprite as if all of it were white: everywhere, or only in a band. */
  silhouette(sprite: Sprite, x: number, y: number, tint: number, band?: Band): void;
  /** Draws a sprite as far as it is covered. */
  reveal(sprite: Sprite, x: number, y: number, tint: number, cover: Cover): void;
  /** Lays a soft halo round what has been drawn, where it stands out from the background. */
  bloom(amount: number, background: number, isSubtractive: boolean): void;
}

/** A painter of a picture that is off the screen. */
export interface RenderTarget extends LightPainter {
  /** Every screen has had its last frame. */
  endFrame(): void;
  dispose(): void;
}

/**
 * Draws sprites that hold still over a moving scene. While `stamps` is the same array as in the last
 * frame, a painter that tracks damage draws the sprites only where the scene has changed. Once this
 * has been called, it has to be called in every frame.
 */
export function drawOverlay(painter: Painter, stamps: readonly Stamp[]): void {
  if (painter.overlay) return painter.overlay(stamps);
  for (const { sprite, x, y, tint } of stamps) painter.sprite(sprite, x, y, tint);
}

/** For a scene whose plan has asked for light. */
export function withLight(painter: Painter): LightPainter {
  if ("newLight" in painter) return painter as LightPainter;
  throw new Error("this painter cannot draw light");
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
