import type { Area, Size } from "../image/area.ts";
import { toByte } from "../image/pixel.ts";
import { type Stamp, SUBPIXELS } from "../paint/painter.ts";
import { SoftMask } from "../paint/sprite.ts";
import { smoothstep } from "../scene/ease.ts";

/** The scene comes back over this share of the content's size, within these shares of the screen's. */
const REACH = 0.55, MIN_REACH = 0.12, MAX_REACH = 0.32;

/**
 * A mask that is opaque over an area, and falls away so gradually that it shows no edge. Tinted with
 * the background, it dims the scene and leaves the background itself as it is.
 */
export function quietMask(area: Area, screen: Size): Omit<Stamp, "tint"> {
  const { CELL } = SoftMask;
  const side = Math.min(screen.width, screen.height);
  const wanted = REACH * Math.sqrt(area.width * area.height);
  const reach = Math.max(MIN_REACH * side, Math.min(wanted, MAX_REACH * side));
  const rangeOf = (start: number, length: number, limit: number): number[] => [
    Math.max(Math.floor((start - reach) / CELL) - 1, -1),
    Math.ceil(Math.min(start + length + reach + CELL, limit) / CELL) + 1,
  ];
  const [left, right] = rangeOf(area.x, area.width, screen.width);
  const [top, bottom] = rangeOf(area.y, area.height, screen.height);
  const sprite = new SoftMask(right - left + 1, bottom - top + 1);
  // The mask is filtered, so it has to be opaque for one cell more than the area.
  const beyond = (place: number, start: number, length: number): number =>
    Math.max(Math.abs(place - start - length / 2) - length / 2 - CELL, 0);
  for (let row = 0; row < sprite.height; row++) {
    for (let column = 0; column < sprite.width; column++) {
      const distance = Math.hypot(
        beyond((left + column) * CELL, area.x, area.width),
        beyond((top + row) * CELL, area.y, area.height),
      );
      const opacity = toByte(1 - smoothstep(distance / reach));
      sprite.pixels[row * sprite.width + column] = Math.imul(opacity, 0x01010101);
    }
  }
  const middleOf = (first: number, last: number): number =>
    ((first + last) * CELL + 1) / 2 * SUBPIXELS;
  return { sprite, x: middleOf(left, right), y: middleOf(top, bottom) };
}
