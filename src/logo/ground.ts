import type { Options } from "../options/table.ts";
import type { Picture } from "../image/picture.ts";
import { colorDistance, OPAQUE, WHITE } from "../image/pixel.ts";

/** Colours within this many levels count as the same, which allows for a JPEG's noise. */
export const TOLERANCE = 24;
/** A ground covers at least this share of the picture's border. */
const CLEAR_BORDER = 0.9;
/** This share is enough in a flat picture, where the artwork may have been cropped tightly. */
const CROPPED_BORDER = 0.15;
/** A picture is flat if this many colours make up this share of it. */
const FLAT_COLORS = 24;
const FLAT_SHARE = 0.8;

export type GroundOptions = Pick<Options, "cutout" | "background">;

/**
 * The plain colour behind the artwork, or null if nothing is to be cut away. Unless told, only white
 * and the background's colour are cut away, since another colour may be part of a brand's tile.
 */
export function groundOf(picture: Picture, { cutout, background }: GroundOptions): number | null {
  const { border, corners } = borderOf(picture);
  if (cutout === "off" || border.some((pixel) => pixel >>> 24 < 250)) return null;
  const isNear = (one: number, other: number): boolean => colorDistance(one, other) <= TOLERANCE;
  const shareOf = (color: number): number =>
    border.filter((other) => isNear(other, color)).length / border.length;
  const [ground] = corners
    .filter((color) => cutout === "on" || isNear(color, WHITE) || isNear(color, background))
    .sort((a, b) => shareOf(b) - shareOf(a));
  if (ground === undefined) return null;
  const isPlain = cutout === "on" || shareOf(ground) >= CLEAR_BORDER ||
    (shareOf(ground) >= CROPPED_BORDER && isFlat(picture.pixels));
  return isPlain ? ground | OPAQUE : null;
}

/**
 * The ring just inside the outermost pixels. Those are translucent if an SVG's page ends mid-pixel.
 */
function borderOf({ width, height, pixels }: Picture): { border: number[]; corners: number[] } {
  const inset = Math.min(width, height) > 8 ? 1 : 0;
  const border: number[] = [];
  const [right, bottom] = [width - 1 - inset, height - 1 - inset];
  for (let x = inset; x <= right; x++) {
    border.push(pixels[inset * width + x], pixels[bottom * width + x]);
  }
  const corners = [...border.slice(0, 2), ...border.slice(-2)];
  for (let y = inset; y <= bottom; y++) {
    border.push(pixels[y * width + inset], pixels[y * width + right]);
  }
  return { border, corners };
}

function isFlat(pixels: Int32Array): boolean {
  const counts = new Int32Array(1 << 12);
  for (const pixel of pixels) counts[pixel >> 12 & 0xf00 | pixel >> 8 & 0xf0 | pixel >> 4 & 0xf]++;
  return counts.sort().slice(-FLAT_COLORS).reduce((a, b) => a + b) >= FLAT_SHARE * pixels.length;
}
