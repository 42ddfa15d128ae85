// What is too near the background's colour keeps its own, and is set off by a fine line round it.
import { DISTANCE_UNIT, distancesTo, erode, forEachPart, maskOf, opacitiesOf } from "./masks.ts";
import { isPale } from "./oklab.ts";
import { pad, type Picture, resample, sidesOf } from "./picture.ts";
import { blend, colorOf, premultiply, toByte } from "./pixel.ts";

/** As a share of the logo's longer side. */
export const KEYLINE_WIDTH = 0.0045;
/** A part is lost if this share of its edge is within this many levels of the background. */
const LOST_SHARE = 0.15, LOST_LEVELS = 80;
/** Opacity falls by at least this much at an edge, and never so fast in a soft shadow. */
const SHARP = 40;
/** A smaller picture is enlarged, or its line would be ragged. */
const MIN_SIDE = 1024;

export function keylineColor(background: number): number {
  return isPale(background) ? 0x30343c : 0xeef1f6;
}

/** A mask of the parts that would be lost on a background, or null if none would. */
export function lostParts(
  picture: Picture,
  background: number,
  share = LOST_SHARE,
): Uint8Array | null {
  const { width, pixels } = picture, opacities = opacitiesOf(picture);
  const least = erode(opacities, width, 2), lost = new Uint8Array(pixels.length);
  forEachPart(maskOf(pixels, (i) => opacities[i] >= SHARP), width, (part) => {
    let edge = 0, unseen = 0, peak = 0;
    for (const i of part) {
      peak = Math.max(peak, opacities[i]);
      if (opacities[i] - least[i] < Math.max(SHARP, opacities[i] / 2)) continue;
      edge++;
      unseen += Number(contrastOf(colorOf(pixels[i]), background) < LOST_LEVELS);
    }
    if (unseen > share * edge) { for (const i of part) lost[i] = 255 * opacities[i] / peak; }
  });
  return lost.some(Boolean) ? lost : null;
}

export function withKeyline(artwork: Picture, background: number): Picture {
  const longer = Math.max(artwork.width, artwork.height), side = Math.max(longer, MIN_SIDE);
  const padded = pad(artwork, Math.ceil(KEYLINE_WIDTH * longer) + 2);
  const lost = lostParts(padded, background);
  if (!lost) return artwork;

  const size = sidesOf(padded, Math.max(padded.width, padded.height) * side / longer);
  const marks = side === longer ? lost : opacitiesOf(
    resample({ ...padded, pixels: padded.pixels.map((_, i) => lost[i] << 24) }, ...size),
  );
  const { width, height, pixels } = resample(padded, ...size), color = keylineColor(background);
  const distances = distancesTo(maskOf(marks, (i) => marks[i] > 110), width);
  for (let i = 0; i < pixels.length; i++) {
    const coverage = (KEYLINE_WIDTH * side - distances[i] / DISTANCE_UNIT) / 2 + 0.5;
    if (coverage > 0) pixels[i] = blend(pixels[i], premultiply(color, toByte(coverage)));
  }
  return { width, height, pixels };
}

/** The eye tells greens apart best, and blues worst. */
function contrastOf(one: number, other: number): number {
  const apart = (shift: number): number => (one >> shift & 255) - (other >> shift & 255);
  return Math.sqrt(0.35 * apart(16) ** 2 + 0.47 * apart(8) ** 2 + 0.18 * apart(0) ** 2);
}
