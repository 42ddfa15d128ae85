import type { Options } from "../options/table.ts";
import type { Picture } from "../image/picture.ts";
import { colorDistance, OPAQUE, WHITE } from "../image/pixel.ts";

/** Colours this near are one, allowing for a JPEG's noise. */
export const TOLERANCE = 24;
/** A ground has this share of the border, or the smaller one in a picture of a few flat colours. */
const CLEAR_BORDER = 0.9, CROPPED_BORDER = 0.15;
const FLAT_COLORS = 24, FLAT_SHARE = 0.8;

export type GroundOptions = Pick<Options, "cutout" | "background">;

/** The plain colour that artwork lies on, if it is to be cut out. Any other may be a brand's tile. */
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

/** Inside the outermost pixels, which a page that ends between two leaves translucent. */
function borderOf({ width, height, pixels }: Picture): { border: number[]; corners: number[] } {
  const inset = Math.min(width, height) > 8 ? 1 : 0, border: number[] = [];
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
