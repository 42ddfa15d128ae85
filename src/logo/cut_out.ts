import { dilate, erode, forEachPart, maskOf } from "../image/masks.ts";
import type { Picture } from "../image/picture.ts";
import { colorDistance, modulate } from "../image/pixel.ts";
import { groundOf, type GroundOptions, TOLERANCE } from "./ground.ts";

/** The width of a soft edge, in pixels. */
const EDGE = 2;
/** How far from an edge a JPEG has ringing: the size of one block of colour. */
const RINGING = 16;
/** Next to a strong edge, a pixel with less coverage than this is ringing. */
const MIN_COVERAGE = 0.25;
/** A separate patch is ringing too, if it is no stronger and no larger than these. */
const SPECK_COVERAGE = 0.4;
const SPECK_AREA = 200;
/** A shadow's colour is within this many levels of grey. */
const SHADOW_CHROMA = 40;
/** Across the width of an edge, a shadow changes by between these numbers of levels. */
const GENTLEST = 5;
const STEEPEST = 64;
/** At least this share of a shadow is a gradient, whereas pale artwork is mostly flat. */
const SLOPE_SHARE = 0.7;

/**
 * Makes the plain ground of an opaque picture transparent, also inside holes. Other pictures are
 * unchanged.
 */
export function cutOut(picture: Picture, options: GroundOptions): Picture {
  const { width, height, pixels } = picture;
  const ground = groundOf(picture, options);
  if (ground === null) return picture;
  const distances = maskOf(pixels, (i) => colorDistance(pixels[i], ground));
  if (!distances.some((distance) => distance > TOLERANCE)) return picture;
  dropShadows(picture, distances);
  dropSpecks(distances, width);
  const least = erode(distances, width, EDGE);
  const most = dilate(distances, width, 3 * EDGE);

  // A pixel on an edge is a mix of the ground and the strongest colour near it.
  const cut = pixels.map((pixel, i) => {
    if (least[i] > TOLERANCE) return pixel;
    const coverage = distances[i] / most[i];
    if (distances[i] <= TOLERANCE / 2 || most[i] <= TOLERANCE || coverage < MIN_COVERAGE) return 0;
    const opacity = Math.round(255 * coverage);
    const hidden = modulate(ground, (255 - opacity) * 0x01010101);
    return [16, 8, 0].reduce((unmixed, shift) => {
      const level = (pixel >> shift & 255) - (hidden >> shift & 255);
      return unmixed | Math.max(0, Math.min(level, opacity)) << shift;
    }, opacity << 24);
  });
  // Small, faint patches that touch nothing are leftover ringing.
  forEachPart(maskOf(cut, (i) => cut[i] !== 0), width, (part) => {
    if (part.length <= SPECK_AREA && part.every((i) => cut[i] >>> 24 < 160)) {
      for (const i of part) {
        cut[i] = 0;
      }
    }
  });
  return { width, height, pixels: cut };
}

function dropSpecks(distances: Uint8Array, width: number): void {
  const most = dilate(distances, width, RINGING);
  forEachPart(maskOf(distances, (i) => distances[i] > TOLERANCE), width, (part) => {
    if (part.length > SPECK_AREA || part.some((i) => distances[i] > SPECK_COVERAGE * most[i])) {
      return;
    }
    for (const i of part) distances[i] = 0;
  });
}

/** A shadow is grey, fades gently into the ground, and ends at the sharp edge of the artwork. */
function dropShadows({ width, pixels }: Picture, distances: Uint8Array): void {
  const least = erode(distances, width, EDGE);
  const most = dilate(distances, width, EDGE);
  const isGrey = (i: number): boolean =>
    colorDistance(pixels[i], (pixels[i] >> 8 & 255) * 0x010101) < SHADOW_CHROMA;
  const soft = maskOf(
    pixels,
    (i) => distances[i] > TOLERANCE / 2 && most[i] - least[i] < STEEPEST && isGrey(i),
  );
  const shadows = new Uint8Array(pixels.length);
  forEachPart(soft, width, (part) => {
    const sloping = part.reduce((sum, i) => sum + Number(most[i] - least[i] >= GENTLEST), 0);
    const rim = part.reduce((sum, i) => sum + Number(least[i] <= TOLERANCE / 2), 0);
    if (rim === 0 || rim > part.length / 2 || sloping < SLOPE_SHARE * part.length) return;
    for (const i of part) shadows[i] = distances[i];
  });
  // The pixels right against the artwork count as shadow too, if they are about as dark as it.
  const near = dilate(shadows, width, 3 * EDGE);
  for (let i = 0; i < near.length; i++) {
    if (near[i] > 0 && distances[i] < near[i] + STEEPEST && isGrey(i)) distances[i] = 0;
  }
}
