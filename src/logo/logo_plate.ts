// A logo keeps its own colours on any background. If the background would swallow it, it gets a plate.
import { erode, forEachPart, maskOf, opacitiesOf } from "../image/masks.ts";
import { isPale } from "../image/oklab.ts";
import {
  MAX_PICTURE_SIDE,
  pad,
  type Picture,
  resample,
  shrink,
  sidesOf,
} from "../image/picture.ts";
import { colorOf, OPAQUE } from "../image/pixel.ts";
import { onPlate } from "../image/plate.ts";

/** A part is lost if this share of its edge is within this many levels of the background. */
const LOST_SHARE = 0.15, LOST_LEVELS = 80;
/** Opacity falls by at least this much at an edge, and never so fast in a soft shadow. */
const SHARP = 40;
/** A logo that has both light and dark parts needs the plate in between. */
const LIGHT_PLATE = 0xf7f7f5, DARK_PLATE = 0x1c1e23, GREY_PLATE = 0x9a9ea6;
/** The margin and the radius of the corners, as shares of the side of a square of the logo's area. */
const MARGIN = 0.17, CORNER = 0.11;
/** A smaller picture is enlarged first, or the plate's corners would be blurred on the screen. */
const MIN_SIDE = 1024;
const SURVEY_SIDE = 800;

/** How many pixels lie in parts of a picture that a background would swallow. */
export function lostPixels(picture: Picture, background: number, share = LOST_SHARE): number {
  const padded = pad(shrink(picture, SURVEY_SIDE), 2);
  const { width, pixels } = padded;
  const opacities = opacitiesOf(padded);
  const least = erode(opacities, width, 2);
  let lost = 0;
  forEachPart(maskOf(pixels, (i) => opacities[i] >= SHARP), width, (part) => {
    let edge = 0, unseen = 0;
    for (const i of part) {
      if (opacities[i] - least[i] < Math.max(SHARP, opacities[i] / 2)) continue;
      edge++;
      unseen += Number(differenceOf(colorOf(pixels[i]), background) < LOST_LEVELS);
    }
    if (unseen > share * edge) lost += part.length;
  });
  return lost;
}

/** A trimmed picture as it is, or on a plain, softly rounded plate if it needs one. */
export function withPlateIfLost(artwork: Picture, background: number): Picture {
  // A photograph or a tile brings its own ground.
  if (isOpaque(artwork) && !isPlain(artwork)) return artwork;
  return lostPixels(artwork, background) > 0 ? withPlate(artwork, background) : artwork;
}

export function withPlate(artwork: Picture, background: number): Picture {
  const colors = [isPale(background) ? DARK_PLATE : LIGHT_PLATE, GREY_PLATE];
  const [usual, grey] = colors.map((color) => lostPixels(artwork, color));
  const longer = Math.max(artwork.width, artwork.height);
  const side = Math.min(Math.max(longer, MIN_SIDE), MAX_PICTURE_SIDE / (1 + 2 * MARGIN));
  const sized = resample(artwork, ...sidesOf(artwork, Math.floor(side)));
  const size = Math.sqrt(sized.width * sized.height);
  const color = colors[Number(grey < usual / 2)];
  return onPlate(pad(sized, Math.floor(MARGIN * size)), color | OPAQUE, CORNER * size);
}

export function isOpaque({ pixels }: Picture): boolean {
  // An SVG's page may end between two pixels, which leaves a translucent edge.
  return pixels.reduce((count, pixel) => count + Number(pixel >>> 24 < 250), 0) <
    0.005 * pixels.length;
}

function isPlain({ pixels }: Picture): boolean {
  const middle = pixels[pixels.length >> 1];
  return pixels.every((pixel) => differenceOf(colorOf(pixel), middle) < LOST_LEVELS);
}

/** The eye tells greens apart best, and blues worst. */
function differenceOf(one: number, other: number): number {
  const apart = (shift: number): number => (one >> shift & 255) - (other >> shift & 255);
  return Math.sqrt(0.35 * apart(16) ** 2 + 0.47 * apart(8) ** 2 + 0.18 * apart(0) ** 2);
}
