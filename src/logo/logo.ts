import type { Picture } from "../image/picture.ts";
import type { Options } from "../options/table.ts";
import type { Sprite } from "../paint/sprite.ts";

/** Something to draw in place of a ball: a model or an image. */
export interface Logo {
  /**
   * Whether the logo has its own colours. If not, it is grey and is tinted with the ball's colour.
   */
  readonly colored: boolean;
  /** Whether the logo is a 3D model, and not a flat picture. */
  readonly is3d: boolean;
  /** The logo seen head on, without margins. */
  front(): Picture;
  /** For an image: the whole image with its margins and background, and whether that is opaque. */
  readonly original?: Picture;
  readonly isOpaque?: boolean;
  /** Whether it is a picture of a QR code, which has to stay flat and still to be scanned. */
  readonly isCode?: boolean;
  /**
   * Whether the logo needs an outline to be seen on a background. Images omit this, because they
   * get a plate when they are read.
   */
  isLostOn?(background: number): boolean;
  /** Prepares pictures for balls of these diameters, in screen pixels. */
  spritesFor(diameters: readonly number[], seed: number): LogoSprites;
}

export interface LogoSprites {
  /** A sprite for each ball. Balls may share a sprite. */
  readonly sprites: readonly Sprite[];
  /** Rotates the sprites to their poses at a time in steps. Absent if the logo does not rotate. */
  pose?(time: number): void;
  /** The reach of the first ball's logo. */
  reach(time: number): Reach;
}

/** How far a logo reaches from its ball's centre, as shares of the ball's radius. */
export type Reach = [left: number, top: number, right: number, bottom: number];

/** The options that reading a logo depends on. */
export type LogoOptions = Pick<
  Options,
  "depth" | "up" | "cutout" | "image" | "fill" | "background"
>;
