import { type Area, unionOf } from "../image/area.ts";
import { crop, pad, type Picture } from "../image/picture.ts";
import { premultiply, toByte, WHITE } from "../image/pixel.ts";
import { type Stamp, SUBPIXELS } from "../paint/painter.ts";
import { MAX_SPRITE_SIDE, Sprite } from "../paint/sprite.ts";
import type { Inks } from "./inks.ts";

const TILE_SIDE = MAX_SPRITE_SIDE - 2;

/** One part of the content, drawn at the screen's own resolution. */
export class Artwork {
  #tiles: { readonly sprite: Sprite; readonly x: number; readonly y: number }[] | undefined;

  /**
   * @param ink Which ink a white picture takes, or null for a picture with its own colours.
   * @param entrance `logo` and `words` form out of grains, and a band of light then crosses a logo.
   *   `fade` is for what grains must never disturb, such as a QR code.
   */
  constructor(
    readonly picture: Picture,
    readonly ink: Exclude<keyof Inks, "quiet"> | null,
    readonly entrance: "logo" | "words" | "fade",
  ) {}

  /** A large picture is cut up, because a larger sprite would be drawn at a lower resolution. */
  get tiles(): readonly { readonly sprite: Sprite; readonly x: number; readonly y: number }[] {
    if (this.#tiles) return this.#tiles;
    const { picture } = this;
    this.#tiles = [];
    for (let y = 0; y < picture.height; y += TILE_SIDE) {
      for (let x = 0; x < picture.width; x += TILE_SIDE) {
        const right = Math.min(x + TILE_SIDE, picture.width);
        const bottom = Math.min(y + TILE_SIDE, picture.height);
        const tile = pad(crop(picture, [x, y, right, bottom]), 1);
        const sprite = new Sprite(tile.width, tile.height);
        sprite.pixels.set(tile.pixels);
        this.#tiles.push({ sprite, x: (x + right) / 2, y: (y + bottom) / 2 });
      }
    }
    return this.#tiles;
  }
}

/** An artwork with its top left corner at a whole pixel, before any drift. */
export interface Figure {
  readonly artwork: Artwork;
  readonly x: number;
  readonly y: number;
}

export type Drift = readonly [x: number, y: number];

export function isSameFigure(one: Figure, other: Figure): boolean {
  return one.artwork === other.artwork && one.x === other.x && one.y === other.y;
}

/** The smallest rectangle that holds some figures. */
export function boundsOf(figures: readonly Figure[]): Area {
  return unionOf(figures.map(({ x, y, artwork }) => ({ ...artwork.picture, x, y })));
}

/** What a painter has to draw to show a figure. */
export function stampsOf(figure: Figure, drift: Drift, inks: Inks, opacity = 1): Stamp[] {
  const { ink, tiles } = figure.artwork;
  const tint = premultiply(ink ? inks[ink] : WHITE, toByte(opacity));
  return tiles.map(({ sprite, x, y }) => ({
    sprite,
    x: (figure.x + drift[0] + x) * SUBPIXELS,
    y: (figure.y + drift[1] + y) * SUBPIXELS,
    tint,
  }));
}
