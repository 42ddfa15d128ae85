import type { Picture } from "../image/picture.ts";
import type { Options } from "../options/table.ts";
import type { Sprite } from "../paint/sprite.ts";

/** Something to draw in place of a ball: a model or an image. */
export interface Logo {
  /** Whether it has colours of its own. If not, it is grey and takes the ball's. */
  readonly colored: boolean;
  /** Whether it is made of triangles. */
  readonly isSolid: boolean;
  /** How it looks head on, without margins. */
  front(): Picture;
  /** For an image: the whole of it, with its margins and its ground, and whether that is opaque. */
  readonly original?: Picture;
  readonly isOpaque?: boolean;
  /** Whether it is a picture of a QR code, which has to stay flat and still to be scanned. */
  readonly isCode?: boolean;
  /** Whether it would be lost on a background without a line round it, which an image has already. */
  isLostOn?(background: number): boolean;
  /** Prepares pictures for balls of these diameters, in screen pixels. */
  spritesFor(diameters: readonly number[], seed: number): LogoSprites;
}

export interface LogoSprites {
  /** One for each ball. Balls may share. */
  readonly sprites: readonly Sprite[];
  /** Turns them to where they are at a time in steps, if they are the kind that turns. */
  pose?(time: number): void;
  /** That of the first ball's logo. */
  reach(time: number): Reach;
}

/** How far a logo reaches from its ball's centre, as shares of the ball's radius. */
export type Reach = [left: number, top: number, right: number, bottom: number];

/** The options that reading a logo depends on. */
export type LogoOptions = Pick<
  Options,
  "depth" | "up" | "cutout" | "image" | "fill" | "background"
>;
