import { pad, type Picture, resample, sidesOf } from "../image/picture.ts";
import { premultiply, toByte } from "../image/pixel.ts";

/** The longest side of a sprite, border included. Anything larger is drawn magnified. */
export const MAX_SPRITE_SIDE = 2040;

/**
 * A small translucent picture. Its outermost pixels stay transparent, so that it can be filtered at
 * any position.
 */
export class Sprite {
  readonly pixels: Int32Array<ArrayBuffer>;
  /** Screen pixels per sprite pixel. */
  zoom = 1;
  /**
   * Whether to draw at whole-pixel positions only, which is sharper for text and cheaper for soft
   * sprites.
   */
  snaps = false;
  /** Incremented whenever `pixels` changes, so that a painter knows to upload the pixels again. */
  version = 0;
  /** Rows outside this range count as transparent, whatever `pixels` holds there. */
  rows: readonly [top: number, bottom: number];

  constructor(readonly width: number, readonly height: number) {
    this.pixels = new Int32Array(width * height);
    this.rows = [0, height];
  }

  /** Brings `pixels` up to date, for a painter that is about to read them. */
  rasterize(): void {}

  /** An empty sprite with room for `width` by `height` screen pixels inside its border. */
  static sized(width: number, height: number): Sprite {
    const zoom = Math.max(1, Math.max(width, height) / (MAX_SPRITE_SIDE - 4));
    const sprite = new Sprite(Math.ceil(width / zoom) + 2, Math.ceil(height / zoom) + 2);
    sprite.zoom = zoom;
    return sprite;
  }
}

/**
 * A white sprite so blurred that each of its pixels covers a cell of the screen. It can be drawn
 * only as part of an overlay.
 */
export class SoftMask extends Sprite {
  /**
   * The side of a cell, in pixels. The centre of the mask's first pixel must lie on a multiple of
   * this.
   */
  static readonly CELL = 16;
  override zoom = SoftMask.CELL;
}

/** A solid white sprite, with which a GPU draws plain rectangles. */
export const BLANK = new Sprite(2, 2);
BLANK.pixels.fill(-1);

/** Makes a sprite of a picture, scaled so that its longer side is `side` screen pixels. */
export function spriteOf(picture: Picture, side: number): Sprite {
  const sprite = Sprite.sized(...sidesOf(picture, side));
  sprite.pixels.set(pad(resample(picture, sprite.width - 2, sprite.height - 2), 1).pixels);
  return sprite;
}

/** Returns a sprite for each size. Equal sizes share one sprite. */
export function spritesFor(sizes: readonly number[], make: (size: number) => Sprite): Sprite[] {
  const made = new Map(Array.from(new Set(sizes), (size) => [size, make(size)]));
  return sizes.map((size) => made.get(size)!);
}

/** The grey level and the opacity, from 0 to 1, at a point of the unit disc. */
export type Shader = (x: number, y: number) => readonly [grey: number, opacity: number];

/** An anti-aliased disc. */
export function discSprite(diameter: number, shader: Shader): Sprite {
  const sprite = Sprite.sized(diameter, diameter);
  const side = sprite.width;
  const radius = diameter / sprite.zoom / 2;
  for (let row = 1; row < side - 1; row++) {
    for (let column = 1; column < side - 1; column++) {
      const x = column + 0.5 - side / 2, y = row + 0.5 - side / 2;
      const distance = Math.hypot(x, y);
      const coverage = Math.min(1, radius + 0.5 - distance);
      if (coverage <= 0) continue;
      const unit = Math.max(radius, distance);
      const [grey, opacity] = shader(x / unit, y / unit);
      const color = toByte(grey) * 0x010101;
      sprite.pixels[row * side + column] = premultiply(color, toByte(opacity * coverage));
    }
  }
  return sprite;
}
