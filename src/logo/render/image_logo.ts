import { MAX_SPRITE_SIDE, Sprite, spritesFor } from "../../raster/sprite.ts";
import type { Logo } from "../../scene/mode.ts";
import { type Picture, resample } from "./resample.ts";

/** A flat logo, upright, with its longer side as long as the ball is wide. */
export function imageLogo(original: Picture): Logo {
  const longer = Math.max(original.width, original.height);
  // No sprite is larger than this, so the rest of a huge image need not stay in memory.
  const [width, height] = sidesOf(original, Math.min(longer, MAX_SPRITE_SIDE));
  return logoOf(resample(original, width, height));
}

function logoOf(picture: Picture): Logo {
  function spriteOf(diameter: number): Sprite {
    const [across, down] = sidesOf(picture, diameter);
    const sprite = Sprite.sized(across, down);
    const { width, height, pixels } = resample(picture, sprite.width - 2, sprite.height - 2);
    for (let y = 0; y < height; y++) {
      sprite.pixels.set(pixels.subarray(y * width, (y + 1) * width), (y + 1) * sprite.width + 1);
    }
    return sprite;
  }
  return {
    colored: true,
    spritesFor: (diameters) => ({ sprites: spritesFor(diameters, spriteOf) }),
  };
}

/** The width and height of a picture whose longer side is scaled to `size`. */
function sidesOf({ width, height }: Picture, size: number): number[] {
  const zoom = size / Math.max(width, height);
  return [width, height].map((side) => Math.max(Math.round(side * zoom), 1));
}
