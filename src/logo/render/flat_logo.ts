import type { Picture } from "../../image/picture.ts";
import { spriteOf, spritesFor } from "../../paint/sprite.ts";
import type { Logo, LogoSprites } from "../logo.ts";

/** A flat logo, upright, with its longer side as long as the ball is wide. */
export function flatLogo(picture: Picture): Logo {
  const longer = Math.max(picture.width, picture.height);
  const [across, down] = [picture.width / longer, picture.height / longer];
  const reach: LogoSprites["reach"] = () => [across, down, across, down];
  return {
    colored: true,
    is3d: false,
    front: () => picture,
    spritesFor: (diameters) => ({
      sprites: spritesFor(diameters, (side) => spriteOf(picture, side)),
      reach,
    }),
  };
}
