import { dilate, erode, forEachPart, maskOf } from "../image/masks.ts";
import type { Picture } from "../image/picture.ts";
import { colorDistance, modulate } from "../image/pixel.ts";
import { groundOf, type GroundOptions, TOLERANCE } from "./ground.ts";

/** How many pixels a soft edge may be wide, and how far from it a JPEG rings: a block of colour. */
const EDGE = 2, RINGING = 16;
/** Fainter than this, next to a strong edge, is ringing. So is a small, lone patch below the second. */
const MIN_COVERAGE = 0.25, SPECK_COVERAGE = 0.4, SPECK_AREA = 200;
/** A shadow is this near to grey, and changes by between these many levels across an edge's width. */
const SHADOW_CHROMA = 40, GENTLEST = 5, STEEPEST = 64;
/** This share of a shadow is slope. Pale artwork is mostly level. */
const SLOPE_SHARE = 0.7;

/** An opaque picture without its plain ground, holes included. Any other picture is left as it is. */
export function cutOut(picture: Picture, options: GroundOptions): Picture {
  const { width, height, pixels } = picture, ground = groundOf(picture, options);
  if (ground === null) return picture;
  const distances = maskOf(pixels, (i) => colorDistance(pixels[i], ground));
  if (!distances.some((distance) => distance > TOLERANCE)) return picture;
  dropShadows(picture, distances);
  dropSpecks(distances, width);
  const least = erode(distances, width, EDGE), most = dilate(distances, width, 3 * EDGE);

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
  // What is faint and stands alone is still ringing.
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

/** A shadow is grey, fades gently into the ground, and ends at the sharp edge of what casts it. */
function dropShadows({ width, pixels }: Picture, distances: Uint8Array): void {
  const least = erode(distances, width, EDGE), most = dilate(distances, width, EDGE);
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
  // The last of it, against that edge, is as dark as its neighbours.
  const near = dilate(shadows, width, 3 * EDGE);
  for (let i = 0; i < near.length; i++) {
    if (near[i] > 0 && distances[i] < near[i] + STEEPEST && isGrey(i)) distances[i] = 0;
  }
}
