import { swatchOf } from "../../raster/light.ts";
import { dilate, maskOf, opacitiesOf } from "../../raster/masks.ts";
import { pad, type Picture, resample, shrink } from "../../raster/picture.ts";
import { colorDistance, colorOf } from "../../raster/pixel.ts";
import { type Sprite, spriteOf } from "../../raster/sprite.ts";
import { keylineColor } from "../keyline.ts";

/** A small copy of the picture is quicker to work from. */
const SURVEY_SIDE = 400;
/** Homes reach this many of their spacings past the artwork, so that its very edge is covered. */
const MARGIN = 2;
/** Nearer than this, in simulation pixels, more grains would add nothing. */
const MIN_SPACING = 0.6;
/** A grain of a colour within this many levels of the background would not be seen in flight. */
const UNSEEN = 70;

/** A picture at some size, as homes for grains. Sizes are the simulation's, from the middle. */
export class Pattern {
  readonly height: number;
  readonly spacing: number;
  /** Column by column, from the left. */
  readonly x: number[] = [];
  readonly y: number[] = [];
  readonly swatches: number[] = [];
  #sprite: { scale: number; sprite: Sprite } | null = null;

  /** It has about `nominal` times `grainRatio` homes, evenly spread. */
  constructor(
    readonly picture: Picture,
    readonly width: number,
    readonly nominal: number,
    readonly grainRatio: number,
    readonly background: number,
    readonly survey = shrink(picture, SURVEY_SIDE),
  ) {
    const height = this.height = width * picture.height / picture.width,
      grains = nominal * grainRatio;
    const covered = survey.pixels.filter((pixel) => pixel !== 0).length / survey.pixels.length;
    const wanted = Math.max(Math.sqrt(1.15 * covered * width * height / grains), MIN_SPACING);
    const columns = Math.ceil(width / wanted), spacing = this.spacing = width / columns;
    const source = columns <= survey.width ? survey : picture;
    const cells = pad(resample(source, columns, Math.ceil(height / spacing)), MARGIN),
      { pixels } = cells;
    const opacities = opacitiesOf(cells),
      isHome = dilate(maskOf(pixels, (i) => opacities[i] > 2), cells.width, MARGIN);
    let color = keylineColor(background);
    for (let column = 0; column < cells.width; column++) {
      for (let row = 0, i = column; row < cells.height; row++, i += cells.width) {
        if (!isHome[i]) continue;
        if (opacities[i] > 16 && colorDistance(colorOf(pixels[i]), background) > UNSEEN) {
          color = colorOf(pixels[i]);
        }
        this.x.push((column + 0.5 - cells.width / 2) * spacing);
        this.y.push((row + 0.5 - cells.height / 2) * spacing);
        this.swatches.push(swatchOf(color, this.swatches.length * Math.SQRT2 % 1));
      }
    }
  }

  withGrainRatio(grainRatio: number): Pattern {
    if (grainRatio === this.grainRatio) return this;
    const { picture, width, nominal, background, survey } = this;
    return new Pattern(picture, width, nominal, grainRatio, background, survey);
  }

  /** The number of the home at a place, or else of the next one in order. */
  homeAt(x: number, y: number): number {
    const reach = this.spacing / 2;
    let low = 0;
    for (let high = this.x.length - 1; low < high;) {
      const middle = low + high >> 1, isInColumn = Math.abs(this.x[middle] - x) <= reach;
      if (isInColumn ? this.y[middle] < y - reach : this.x[middle] < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  spriteAt(scale: number): Sprite {
    if (this.#sprite?.scale !== scale) {
      this.#sprite = {
        scale,
        sprite: spriteOf(this.picture, Math.max(this.width, this.height) * scale),
      };
    }
    return this.#sprite.sprite;
  }
}
