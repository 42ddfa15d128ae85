import { discSprite, type Shader, type Sprite, spritesFor } from "../paint/sprite.ts";
import { smoothstep } from "./ease.ts";

/** A halo's diameter, in ball diameters. */
export const HALO_SPREAD = 3.6;

/** The highlight's diameter, and how far up and left of the centre it sits, in ball diameters. */
export const GLOSS_SPREAD = 0.46;
export const GLOSS_OFFSET = 0.17;

const flat: Shader = () => [1, 1];

/**
 * A glass marble, lit from the top left. The middle keeps the ball's true colour. The glass is
 * darker round the highlight and at the edge, and the light that passes through gathers on the far side.
 */
const round: Shader = (x, y) => {
  const fromGathered = Math.hypot(x - 0.2, y - 0.26);
  const shadow = 0.5 * smoothstep((fromGathered - 0.36) / 1.05);
  return [1 - shadow - 0.2 * smoothstep((Math.hypot(x, y) - 0.72) / 0.4), 1];
};

/** The reflection of a lamp: an oval with a clear edge, in a faint glow. */
const gloss: Shader = (x, y) => {
  const oval = Math.hypot(1.45 * (0.64 * x + 0.77 * y), 0.77 * x - 0.64 * y);
  return [1, 0.3 * (1 - x * x - y * y) ** 2 + 0.68 * smoothstep((0.72 - oval) / 0.34)];
};

const halo: Shader = (x, y) => [1, 1.7 * (1 - Math.hypot(x, y)) ** 2.2];

const SHADERS = { flat, round, gloss, halo };

export function ballSprites(look: keyof typeof SHADERS, diameters: readonly number[]): Sprite[] {
  return spritesFor(diameters, (diameter) => {
    const sprite = discSprite(diameter, SHADERS[look]);
    sprite.snaps = look === "halo";
    return sprite;
  });
}
