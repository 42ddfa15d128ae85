import { modulate, OPAQUE } from "../raster/pixel.ts";
import type { Picture } from "./picture.ts";

/** Colours this near are one, allowing for a JPEG's noise. */
const TOLERANCE = 24;
/** A ground has this share of the border, or the smaller one in a picture of a few flat colours. */
const CLEAR_BORDER = 0.9, CROPPED_BORDER = 0.3;
const FLAT_COLORS = 12, FLAT_SHARE = 0.9;
/** How many pixels a soft edge may be wide, and how far from it a JPEG rings. */
const EDGE = 2, RINGING = 7;
/** Fainter than this, next to a strong edge, is ringing. */
const MIN_COVERAGE = 0.2;

/** An opaque picture without its plain ground, holes included. Any other picture is left as it is. */
export function cutOut(picture: Picture): Picture {
  const { width, height, pixels } = picture, ground = groundOf(picture);
  if (ground === null) return picture;
  const distances = new Uint8Array(pixels.length);
  for (let i = 0; i < pixels.length; i++) distances[i] = colorDistance(pixels[i], ground);
  if (!distances.some((distance) => distance > TOLERANCE)) return picture;
  const least = spread(spread(distances, 1, EDGE, Math.min), width, EDGE, Math.min);
  const most = spread(spread(distances, 1, RINGING, Math.max), width, RINGING, Math.max);

  // A pixel on an edge is a mix of the ground and the strongest colour near it.
  const cut = pixels.map((pixel, i) => {
    if (least[i] > TOLERANCE) return pixel;
    const coverage = distances[i] / most[i];
    if (distances[i] <= TOLERANCE / 2 || most[i] <= TOLERANCE || coverage < MIN_COVERAGE) return 0;
    const opacity = Math.round(255 * coverage),
      hidden = modulate(ground, (255 - opacity) * 0x01010101);
    return [16, 8, 0].reduce((unmixed, shift) => {
      const level = (pixel >> shift & 255) - (hidden >> shift & 255);
      return unmixed | Math.max(0, Math.min(level, opacity)) << shift;
    }, opacity << 24);
  });
  return { width, height, pixels: cut };
}

export function colorDistance(one: number, other: number): number {
  return Math.max(
    Math.abs((one >> 16 & 255) - (other >> 16 & 255)),
    Math.abs((one >> 8 & 255) - (other >> 8 & 255)),
    Math.abs((one & 255) - (other & 255)),
  );
}

function groundOf({ width, height, pixels }: Picture): number | null {
  // Inside the outermost pixels, which a page that ends between two leaves translucent.
  const inset = Math.min(width, height) > 8 ? 1 : 0, border: number[] = [];
  const [right, bottom] = [width - 1 - inset, height - 1 - inset];
  for (let x = inset; x <= right; x++) {
    border.push(pixels[inset * width + x], pixels[bottom * width + x]);
  }
  for (let y = inset; y <= bottom; y++) {
    border.push(pixels[y * width + inset], pixels[y * width + right]);
  }
  if (border.some((pixel) => pixel >>> 24 < 250)) return null;

  // The colour of most corners. Along the sides, a tightly cropped logo may outdo its ground.
  const corners = [0, 1, 2 * (right - inset), 2 * (right - inset) + 1].map((i) => border[i]);
  const shareOf = (colors: number[], color: number): number =>
    colors.filter((other) => colorDistance(other, color) <= TOLERANCE).length / colors.length;
  const ground = corners.reduce((a, b) => shareOf(corners, b) > shareOf(corners, a) ? b : a);
  const share = shareOf(border, ground);
  const isCropped = share >= CROPPED_BORDER && shareOf(corners, ground) > 0.5 && isFlat(pixels);
  return share >= CLEAR_BORDER || isCropped ? ground | OPAQUE : null;
}

function isFlat(pixels: Int32Array): boolean {
  const counts = new Int32Array(1 << 15);
  for (const pixel of pixels) {
    counts[pixel >> 9 & 0x7c00 | pixel >> 6 & 0x3e0 | pixel >> 3 & 0x1f]++;
  }
  return counts.sort().slice(-FLAT_COLORS).reduce((a, b) => a + b) >= FLAT_SHARE * pixels.length;
}

/** The least or the greatest within `reach` places, along rows or along columns. */
function spread(
  values: Uint8Array,
  stride: number,
  reach: number,
  pick: (a: number, b: number) => number,
): Uint8Array {
  const result = values.slice();
  for (let apart = stride; apart <= reach * stride; apart += stride) {
    for (let i = apart; i < values.length; i++) {
      result[i] = pick(result[i], values[i - apart]);
      result[i - apart] = pick(result[i - apart], values[i]);
    }
  }
  return result;
}
