import { getOrInsert } from "../get_or_insert.ts";
import { groupBy } from "../group_by.ts";
import { fromLch, type Lch, toLch } from "../image/oklab.ts";
import { type Picture, shrink } from "../image/picture.ts";
import { colorOf } from "../image/pixel.ts";
import { legibleLightness } from "../scene/palette.ts";

const THUMBNAIL_SIDE = 96, HUE_BINS = 12, MAX_COLORS = 5;
/** A colour with less chroma than this counts as grey. */
const MIN_CHROMA = 0.04;
/** A hue with less than this share of the commonest hue's pixels is only anti-aliasing. */
const MIN_SHARE = 0.06;

const thumbnails = new WeakMap<Picture, Picture>();

/**
 * A picture's main colours, in the order of their hues and back, so that no blend turns grey. For a
 * picture that has only greys, the result is null unless `takesGrey` is set.
 */
export function paletteOf(
  picture: Picture,
  background: number,
  takesGrey: boolean,
): number[] | null {
  const colors = mainColorsOf(picture);
  if (colors.length === 0 && !takesGrey) return null;
  if (colors.length === 0) colors.push([0.75, 0, 0]);
  // A single colour looks flat, so a paler shade is added.
  const [[lightness, chroma, hue]] = colors;
  if (colors.length === 1) colors.push([Math.min(lightness + 0.15, 0.95), chroma, hue]);
  return [...colors, ...colors.slice(1, -1).reverse()]
    .map(([lightness, chroma, hue]) =>
      fromLch([legibleLightness(lightness, background), chroma, hue])
    );
}

function mainColorsOf(picture: Picture): Lch[] {
  const { pixels } = getOrInsert(thumbnails, picture, () => shrink(picture, THUMBNAIL_SIDE));
  const visible = pixels.filter((pixel) => pixel >>> 24 > 60);
  const vivid = Array.from(visible, (pixel) => toLch(colorOf(pixel)))
    .filter(([, chroma]) => chroma >= MIN_CHROMA);
  const bins = [...groupBy(vivid, binOf).values()].sort((a, b) => b.length - a.length);
  return bins
    .filter(({ length }) => length >= MIN_SHARE * bins[0].length)
    .slice(0, MAX_COLORS)
    .map(typicalOf)
    .sort(([, , hue], [, , other]) => hue - other);
}

/** Picks a colour that the picture really has, since a mean may be a colour that it lacks. */
function typicalOf(colors: Lch[]): Lch {
  colors.sort(([, chroma], [, other]) => chroma - other);
  return colors[Math.floor(0.6 * colors.length)];
}

function binOf([, , hue]: Lch): number {
  return Math.round(hue / Math.PI * HUE_BINS / 2 + HUE_BINS) % HUE_BINS;
}
