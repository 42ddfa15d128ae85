import { dilate, maskOf, opacitiesOf } from "../image/masks.ts";
import { resample, shrink } from "../image/picture.ts";
import { colorDistance, colorOf } from "../image/pixel.ts";
import { toneOf } from "../paint/light.ts";
import { boundsOf, type Figure } from "./figure.ts";

/** Homes reach this many cells past the artwork, so that its very edge is covered. */
const MARGIN = 2;
/** With homes nearer than this many pixels, more grains would add nothing. */
const MIN_SPACING = 1;
/** A grain whose colour is within this many levels of the background would not be seen in flight. */
const UNSEEN = 70;
/** The grains of words go through this share of the palette, from left to right. */
const TONE_SPAN = 0.5;
const SURVEY_SIDE = 160;

/** Homes for grains, spread evenly over some figures. */
export interface Pattern {
  readonly spacing: number;
  /** Column by column from the left, and each column from the top. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly tones: Float32Array;
  /** The index after each column's last home. */
  readonly columnEnds: readonly number[];
}

/** About `grains` homes, in the grains' units, each of which is `scale` pixels long. */
export function patternOf(
  figures: readonly Figure[],
  grains: number,
  scale: number,
  background: number,
): Pattern {
  const inked = figures.reduce((sum, { artwork: { picture } }) => {
    const { pixels } = shrink(picture, SURVEY_SIDE);
    return sum +
      pixels.filter((pixel) => pixel !== 0).length / pixels.length * picture.pixels.length;
  }, 0);
  const cell = Math.max(Math.sqrt(inked / grains), MIN_SPACING);
  const bounds = boundsOf(figures);
  const [width, height] = [bounds.width, bounds.height].map((side) =>
    Math.ceil(side / cell) + 1 + 2 * MARGIN
  );

  // Draw all figures on one grid of cells, and note which cells have colours of their own.
  const pixels = new Int32Array(width * height);
  const isColored = new Uint8Array(width * height);
  for (const { artwork: { picture, ink }, x, y } of figures) {
    const small = resample(
      picture,
      Math.ceil(picture.width / cell),
      Math.ceil(picture.height / cell),
    );
    const left = MARGIN + Math.round((x - bounds.x) / cell);
    const top = MARGIN + Math.round((y - bounds.y) / cell);
    for (let row = 0; row < small.height; row++) {
      const start = (top + row) * width + left;
      for (let i = 0; i < small.width; i++) {
        pixels[start + i] ||= small.pixels[row * small.width + i];
      }
      if (ink === null) isColored.fill(1, start, start + small.width);
    }
  }
  const opacities = opacitiesOf({ width, height, pixels });
  const isHome = dilate(maskOf(pixels, (i) => opacities[i] > 0), width, MARGIN);
  const isNearColor = dilate(isColored, width, MARGIN);

  const count = Math.max(isHome.reduce((sum, flag) => sum + Math.sign(flag), 0), 1);
  const [x, y, tones] = [0, 1, 2].map(() => new Float32Array(count));
  const columnEnds: number[] = [];
  let color = background ^ 0x808080;
  let home = 0;
  for (let column = 0; column < width; column++) {
    for (let row = 0, i = column; row < height; row++, i += width) {
      if (!isHome[i]) continue;
      const own = isColored[i] && opacities[i] > 16 ? colorOf(pixels[i]) : null;
      if (own !== null && colorDistance(own, background) > UNSEEN) color = own;
      x[home] = (bounds.x + (column + 0.5 - MARGIN) * cell) / scale;
      y[home] = (bounds.y + (row + 0.5 - MARGIN) * cell) / scale;
      tones[home] = isNearColor[i]
        ? toneOf(color, home * Math.SQRT2 % 1)
        : TONE_SPAN * column / width;
      home++;
    }
    columnEnds.push(home);
  }
  return { spacing: cell / scale, x, y, tones, columnEnds };
}
