import { Sprite, spritesFor } from "../../raster/sprite.ts";
import type { Logo, LogoSprites } from "../../scene/mode.ts";
import { pad, type Picture, resample, sidesOf } from "../../raster/picture.ts";

/** A flat logo, upright, with its longer side as long as the ball is wide. */
export function flatLogo(picture: Picture): Logo {
  function spriteOf(diameter: number): Sprite {
    const sprite = Sprite.sized(...sidesOf(picture, diameter)), { width, height } = sprite;
    sprite.pixels.set(
      pad(resample(picture, width - 2, height - 2), 1).pixels,
    );
    return sprite;
  }
  const longer = Math.max(picture.width, picture.height);
  const [across, down] = [picture.width / longer, picture.height / longer];
  const reach: LogoSprites["reach"] = () => [across, down, across, down];
  return {
    colored: true,
    isSolid: false,
    front: () => picture,
    spritesFor: (diameters) => ({ sprites: spritesFor(diameters, spriteOf), reach }),
  };
}
