import { discSprite, type Shader, type Sprite, spritesFor } from "../paint/sprite.ts";
import { smoothstep } from "./ease.ts";

/** A halo's diameter, in ball diameters. */
export const HALO_SPREAD = 3.6;

/** The highlight's diameter, and how far up and left of the centre it sits, in ball diameters. */
export const GLOSS_SPREAD = 0.46;
export const GLOSS_OFFSET = 0.18;

const flat: Shader = () => [1, 1];

/** Lit from the top left. The middle keeps the ball's true colour, and only the far side darkens. */
const round: Shader = (x, y) => {
  const facing = Math.sqrt(Math.max(0, 1 - x * x - y * y));
  const light = 0.75 * facing - 0.42 * x - 0.51 * y;
  return [1 - 0.52 * smoothstep((0.72 - light) / 1.15), 1];
};

const gloss: Shader = (x, y) => [1, 0.8 * (1 - x * x - y * y) ** 3];

const halo: Shader = (x, y) => [1, 1.7 * (1 - Math.hypot(x, y)) ** 2.2];

const SHADERS = { flat, round, gloss, halo };

export function ballSprites(look: keyof typeof SHADERS, diameters: readonly number[]): Sprite[] {
  return spritesFor(diameters, (diameter) => {
    const sprite = discSprite(diameter, SHADERS[look]);
    sprite.snaps = look === "halo";
    return sprite;
  });
}
