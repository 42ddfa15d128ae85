import { type Painter, SUBPIXELS } from "../../raster/painter.ts";
import { premultiply, toByte, WHITE } from "../../raster/pixel.ts";
import { discSprite, type Sprite } from "../../raster/sprite.ts";
import type { Formation } from "./formation.ts";

/** There is one glint to this many square pixels of a logo. It is this wide, and lasts this many steps. */
const AREA_EACH = 1100, DIAMETER = 11, LIFE = 70;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** A point of light with four faint rays. */
export function glintSprite(scale: number): Sprite {
  return discSprite(
    DIAMETER * scale,
    (x, y) => [1, Math.max(1 - Math.hypot(x, y), 0) ** 2 * (0.5 + 1 / (1 + 90 * Math.abs(x * y)))],
  );
}

/** Settled grains that catch the light, each for a moment. */
export function drawGlints(painter: Painter, sprite: Sprite, formation: Formation): void {
  const { pattern, wholeness, state: { steps, blend, scale } } = formation,
    homes = pattern.x.length;
  for (let glint = 0; wholeness > 0 && glint < homes * pattern.spacing ** 2 / AREA_EACH; glint++) {
    const lives = (steps + blend) / LIFE + glint * GOLDEN,
      chance = (Math.floor(lives) * Math.SQRT2 + glint * Math.E) % 1;
    const home = Math.floor(homes * chance),
      strength = wholeness * Math.sin(lives % 1 * Math.PI) ** 4 * (0.35 + 0.65 * (97 * chance % 1));
    const x = (formation.x + pattern.x[home]) * scale * SUBPIXELS,
      y = (formation.y + pattern.y[home]) * scale * SUBPIXELS;
    painter.sprite(sprite, x | 0, y | 0, premultiply(WHITE, toByte(strength)));
  }
}
