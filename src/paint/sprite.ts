import { pad, type Picture, resample, sidesOf } from "../image/picture.ts";
import { premultiply, toByte } from "../image/pixel.ts";

/** The longest side of a sprite, border included. Anything larger is drawn magnified. */
export const MAX_SPRITE_SIDE = 2040;

/** A small translucent picture. Its outermost pixels stay clear, so it can be filtered anywhere. */
export class Sprite {
  readonly pixels: Int32Array<ArrayBuffer>;
  /** Screen pixels per sprite pixel. */
  zoom = 1;
  /** Drawn at whole pixels only: sharper for text, and cheaper for what is soft anyway. */
  snaps = false;
  /** Raised whenever `pixels` change, so that a painter knows to upload them again. */
  version = 0;
  /** The rows outside these are clear, whatever `pixels` holds there. */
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

/** A white sprite so blurred that one pixel stands for a cell of the screen. Only an overlay may have one. */
export class SoftMask extends Sprite {
  /** The side of a cell. The middle of the mask's first pixel has to lie on a multiple of this. */
  static readonly CELL = 16;
  override zoom = SoftMask.CELL;
}

/** White all over, for a GPU to draw plain rectangles with. */
export const BLANK = new Sprite(2, 2);
BLANK.pixels.fill(-1);

/** A picture, with its longer side this many screen pixels long. */
export function spriteOf(picture: Picture, side: number): Sprite {
  const sprite = Sprite.sized(...sidesOf(picture, side));
  sprite.pixels.set(pad(resample(picture, sprite.width - 2, sprite.height - 2), 1).pixels);
  return sprite;
}

/** One sprite for each size given. Equal sizes share theirs. */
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
