import { toneOf } from "../paint/light.ts";
import { dilate, maskOf, opacitiesOf } from "../image/masks.ts";
import { pad, type Picture, resample, shrink } from "../image/picture.ts";
import { colorDistance, colorOf } from "../image/pixel.ts";
import { keylineColor } from "../image/keyline.ts";

/** Homes reach this many of their spacings past the artwork, so that its very edge is covered. */
const MARGIN = 2;
/** Nearer than this, in simulation pixels, more grains would add nothing. */
const MIN_SPACING = 0.6;
/** A grain of a colour within this many levels of the background would not be seen in flight. */
const UNSEEN = 70;
/** The grains of a picture with no colours go through this share of the palette, from left to right. */
const TONE_SPAN = 0.4;
const SURVEY_SIDE = 160;

/** Homes for grains, spread evenly over a picture. Places are the simulation's, from its middle. */
export interface Pattern {
  readonly spacing: number;
  /** Column by column from the left, and each from the top. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly tones: Float32Array;
  /** The index after each column's last. */
  readonly columnEnds: readonly number[];
}

/** It has about `grains` homes. They take the picture's colours if there is a `background` for those. */
export function patternOf(
  picture: Picture,
  width: number,
  grains: number,
  background: number | null,
): Pattern {
  const height = width * picture.height / picture.width,
    survey = shrink(picture, SURVEY_SIDE).pixels;
  const covered = survey.filter((pixel) => pixel !== 0).length / survey.length;
  const columns = Math.ceil(
    width / Math.max(Math.sqrt(covered * width * height / grains), MIN_SPACING),
  );
  const spacing = width / columns,
    cells = pad(resample(picture, columns, Math.ceil(height / spacing)), MARGIN);
  const { pixels } = cells, opacities = opacitiesOf(cells);
  const isHome = dilate(maskOf(pixels, (i) => opacities[i] > 0), cells.width, MARGIN);
  const count = Math.max(isHome.reduce((sum, flag) => sum + Math.sign(flag), 0), 1);
  const [x, y, tones] = [0, 1, 2].map(() => new Float32Array(count)), columnEnds: number[] = [];

  let color = keylineColor(background ?? 0), home = 0;
  for (let column = 0; column < cells.width; column++) {
    for (let row = 0, i = column; row < cells.height; row++, i += cells.width) {
      if (!isHome[i]) continue;
      const own = background !== null && opacities[i] > 16 ? colorOf(pixels[i]) : null;
      if (own !== null && colorDistance(own, background!) > UNSEEN) color = own;
      x[home] = (column + 0.5 - cells.width / 2) * spacing;
      y[home] = (row + 0.5 - cells.height / 2) * spacing;
      tones[home] = background === null
        ? TONE_SPAN * column / cells.width
        : toneOf(color, home * Math.SQRT2 % 1);
      home++;
    }
    columnEnds.push(home);
  }
  return { spacing, x, y, tones, columnEnds };
}
