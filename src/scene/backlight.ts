import { OPAQUE, over } from "../raster/pixel.ts";
import { Sprite } from "../raster/sprite.ts";
import type { Logo } from "./mode.ts";
import { isPale } from "./palette.ts";

/** A logo is lost if this share of it is within this many levels of the background. */
const LOST_SHARE = 0.3, LOST_LEVELS = 64;
const SAMPLE_SIDE = 64;
/** How far the glow reaches, in the logo's own reach, and how opaque its middle is. */
const SPREAD = 1.9, STRENGTH = 0.5;

/** A soft glow to go behind a logo that would be lost on the background. */
export interface Backlight {
  readonly tint: number;
  spriteFor(diameter: number): Sprite;
}

/** Null if the logo stands out without one. */
export function backlightFor(logo: Logo, background: number): Backlight | null {
  const sample = logo.spritesFor([SAMPLE_SIDE], 0);
  sample.pose?.(0);
  sample.sprites[0].rasterize();
  const inked = sample.sprites[0].pixels.filter((pixel) => pixel >>> 24 > 127);
  const lost = inked.map((pixel) => over(pixel, background))
    .filter((pixel) =>
      [16, 8, 0].every((shift) =>
        Math.abs((pixel >> shift & 255) - (background >> shift & 255)) < LOST_LEVELS
      )
    );
  if (!logo.colored || lost.length <= LOST_SHARE * inked.length) return null;
  const [left, top, right, bottom] = sample.reach(0);
  // A long, low logo still needs some height of glow.
  const [across, down] = [left + right, top + bottom].map((side) => SPREAD * (0.4 * side + 0.2));
  return {
    tint: (isPale(background) ? 0 : 0xdfe8ff) | OPAQUE,
    spriteFor: (diameter) => glowSprite(across * diameter, down * diameter),
  };
}

function glowSprite(across: number, down: number): Sprite {
  const sprite = Sprite.sized(across, down), { width, height, pixels } = sprite;
  sprite.snaps = true;
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      const squared = ((2 * x + 1) / width - 1) ** 2 + ((2 * y + 1) / height - 1) ** 2;
      // An even scatter of fractions, so that so long a slope has no bands.
      const dither = (0.7549 * x + 0.5698 * y) % 1;
      pixels[y * width + x] = (255 * STRENGTH * Math.max(1 - squared, 0) ** 3 + dither | 0) *
        0x01010101;
    }
  }
  return sprite;
}
