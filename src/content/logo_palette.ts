import { fromLab, type Lab, toLab } from "../image/oklab.ts";
import { type Picture, shrink } from "../image/picture.ts";
import { colorOf } from "../image/pixel.ts";
import { groupBy } from "../group_by.ts";
import { legibleLightness } from "../scene/palette.ts";

const SURVEY_SIDE = 96, HUES = 12, MAX_COLORS = 5;
/** Less chroma than this is grey, and a hue with less than this share of the commonest one is a fringe. */
const MIN_CHROMA = 0.04, MIN_SHARE = 0.06;

const surveys = new WeakMap<Picture, Picture>();

/**
 * A picture's chief colours, in the order of their hues and back, so that no blend turns grey. For a
 * picture that has only greys, the result is null unless `takesGrey` is set.
 */
export function paletteOf(
  picture: Picture,
  background: number,
  takesGrey: boolean,
): number[] | null {
  if (!surveys.has(picture)) surveys.set(picture, shrink(picture, SURVEY_SIDE));
  const all = Array.from(
    surveys.get(picture)!.pixels.filter((pixel) => pixel >>> 24 > 60),
    (pixel) => toLab(colorOf(pixel)),
  );
  const vivid = all.filter(([, a, b]) => Math.hypot(a, b) >= MIN_CHROMA),
    hueOf = ([, a, b]: Lab): number => Math.atan2(b, a);
  const groups = [
    ...groupBy(vivid, (color) => Math.round(hueOf(color) / Math.PI * HUES / 2 + HUES) % HUES)
      .values(),
  ]
    .sort((a, b) => b.length - a.length);
  const chief = groups.filter(({ length }) => length >= MIN_SHARE * groups[0].length).slice(
    0,
    MAX_COLORS,
  )
    .map(middleOf).sort((a, b) => hueOf(a) - hueOf(b));
  if (chief.length === 0 && !takesGrey) return null;
  if (chief.length === 0) chief.push([0.75, 0, 0]);
  // One colour alone is flat, so it gets a paler companion.
  if (chief.length === 1) {
    chief.push([Math.min(chief[0][0] + 0.15, 0.95), chief[0][1], chief[0][2]]);
  }
  return [...chief, ...chief.slice(1, -1).reverse()].map(([lightness, a, b]) =>
    fromLab([legibleLightness(lightness, background), a, b])
  );
}

/** A colour that is really there, which a mean need not be. */
function middleOf(colors: Lab[]): Lab {
  return colors.sort((a, b) =>
    Math.hypot(a[1], a[2]) - Math.hypot(b[1], b[2])
  )[Math.floor(0.6 * colors.length)];
}
