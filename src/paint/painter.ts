import type { Area, Size } from "../image/area.ts";
import type { Picture } from "../image/picture.ts";
import type { Swarm } from "../physics/swarm.ts";
import type { Light, LightStyle } from "./light.ts";
import type { Projection } from "./projection.ts";
import type { Sprite } from "./sprite.ts";
import type { TrailColors } from "./trail_colors.ts";
import type { TrailLayer } from "./trail_layer.ts";

/** Sprite positions are fixed-point numbers, with this many units to a pixel. */
export const SUBPIXELS = 256;

export type Edges = readonly [left: number, top: number, right: number, bottom: number];

/**
 * A soft, slanting stripe. `x` is where it crosses the first row, and `reach` is how far it extends
 * to each side, in pixels.
 */
export interface Band {
  readonly x: number;
  readonly reach: number;
}

/**
 * A mask: how much of each pixel is covered by a light's settled grains, but no less than `least`.
 */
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

/** The parts of the picture that persist from frame to frame, from the bottom up. */
export interface Layers<Kind extends Light = Light> {
  readonly background: number;
  readonly trail?: TrailLayer;
  readonly lights: readonly Kind[];
}

/**
 * What a scene draws with, on the CPU or a GPU. A frame consists of layers, which persist, and then
 * sprites and rectangles, which last for that frame only. An object that a painter creates works
 * only with that painter, and lasts until it is disposed of.
 */
export interface Painter extends Size {
  newTrail(colors: TrailColors): TrailLayer;
  /** Starts a frame. If the layers have not changed, pass the same object as in the last frame. */
  begin(layers: Layers): void;
  /** Draws a sprite centred on a point in `SUBPIXELS`, multiplied by the pixel `tint`. */
  sprite(sprite: Sprite, x: number, y: number, tint: number): void;
  /** Composites a pixel value over a rectangle of whole pixels. */
  rect(x: number, y: number, width: number, height: number, pixel: number): void;
  /** See `drawOverlay`. */
  overlay?(stamps: readonly Stamp[]): void;
  /** Cross-fades: `draw` draws a whole frame, which is composited over the current frame. */
  fadeTo(opacity: number, draw: () => void): void;
  /** Returns what has been drawn since `begin`. The pixels are valid until the next frame. */
  readBack(): Picture;
}

/** A painter that can also draw light, dust and 3D models. */
export interface LightPainter extends Painter {
  /**
   * The painter's capacity: the most pixels of light to start with, and the most grains per pixel.
   */
  readonly strength: { readonly pixels: number; readonly grains: number };
  newLight(style: LightStyle): Light;
  newSwarm(count: number): Swarm;
  newTarget(size: Size): RenderTarget;
  /** Starts a frame with what has just been drawn on a smaller target, magnified. */
  magnify(target: LightPainter): void;
  /**
   * Fills the frame with part of what has just been drawn on a target. The projection must be the
   * same in every frame.
   */
  project(target: LightPainter, projection: Projection): void;
  /** Adds a light to what has been drawn. Outside `area`, the light is dark. */
  addLight(light: Light, area: Area): void;
  /**
   * Draws a sprite as if all its pixels were white: the whole sprite, or only the part in `band`.
   */
  silhouette(sprite: Sprite, x: number, y: number, tint: number, band?: Band): void;
  /** Draws a sprite masked by `cover`. */
  reveal(sprite: Sprite, x: number, y: number, tint: number, cover: Cover): void;
  /** Adds a soft halo around the parts of the frame that stand out from the background. */
  bloom(amount: number, background: number, isSubtractive: boolean): void;
}

/** A painter that draws off screen. */
export interface RenderTarget extends LightPainter {
  /** Call this once the frame has been projected onto every screen. */
  endFrame(): void;
  dispose(): void;
}

/**
 * Draws sprites that hold still over a moving scene. While `stamps` is the same array as in the last
 * frame, a painter that tracks damage draws the sprites only where the scene has changed. After a
 * call with any stamps, every frame needs a call, or that frame is left unfinished.
 */
export function drawOverlay(painter: Painter, stamps: readonly Stamp[]): void {
  if (painter.overlay) return painter.overlay(stamps);
  for (const { sprite, x, y, tint } of stamps) painter.sprite(sprite, x, y, tint);
}

/** Narrows the type, for a scene whose plan asked for a painter that can draw light. */
export function withLight(painter: Painter): LightPainter {
  if ("newLight" in painter) return painter as LightPainter;
  throw new Error("this painter cannot draw light");
}

/** The position of a sprite's left or top edge, in `SUBPIXELS`. `side` is its width or height. */
export function spriteOrigin(sprite: Sprite, side: number, center: number): number {
  const origin = center - (side * sprite.zoom * (SUBPIXELS / 2) | 0);
  return sprite.snaps ? origin + SUBPIXELS / 2 & -SUBPIXELS : origin;
}

/**
 * The screen positions of the centres of a sprite's outermost pixels, which are a GPU quad's edges.
 */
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
