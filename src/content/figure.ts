import { dilate, opacitiesOf } from "../image/masks.ts";
import { pad, type Picture, resample, shrink, sidesOf } from "../image/picture.ts";
import { type Sprite, spriteOf } from "../paint/sprite.ts";
import type { Artwork } from "./artwork.ts";
import { type Pattern, patternOf } from "./pattern.ts";

/** A shadow is worked out on cells of this many simulation pixels, and spreads over this many. */
const SHADOW_CELL = 8, SHADOW_SPREAD = 2, SHADOW_BLUR = 4;

/** A picture at some size in the simulation, with what it takes to form it and to draw it. */
export class Figure {
  readonly height: number;
  #pattern: { readonly grains: number; readonly value: Pattern } | null = null;
  readonly #faces = new Map<number, Sprite>();
  #shadow: { readonly scale: number; readonly sprite: Sprite } | null = null;

  constructor(readonly artwork: Artwork, readonly width: number, readonly background: number) {
    this.height = width * artwork.picture.height / artwork.picture.width;
  }

  patternFor(grains: number): Pattern {
    const { artwork: { picture, isColored }, width, background } = this;
    if (this.#pattern?.grains !== grains) {
      this.#pattern = {
        grains,
        value: patternOf(picture, width, grains, isColored ? background : null),
      };
    }
    return this.#pattern.value;
  }

  /** It keeps two: one for the scene's pixels, and one for the screen's. */
  faceAt(scale: number): Sprite {
    const faces = this.#faces, side = Math.max(this.width, this.height);
    const face = faces.get(scale) ?? spriteOf(this.artwork.picture, side * scale);
    faces.delete(scale);
    if (faces.set(scale, face).size > 2) faces.delete(faces.keys().next().value!);
    return face;
  }

  shadowAt(scale: number): Sprite {
    if (this.#shadow?.scale !== scale) {
      const side = Math.max(this.width, this.height);
      const cells = shrink(this.artwork.picture, Math.ceil(side / SHADOW_CELL)),
        blot = blotOf(cells);
      const growth = Math.max(blot.width, blot.height) / Math.max(cells.width, cells.height);
      const sprite = Object.assign(spriteOf(blot, growth * side * scale), { snaps: true });
      this.#shadow = { scale, sprite };
    }
    return this.#shadow.sprite;
  }
}

/** A white copy, spread and blurred, with a margin for that. */
function blotOf(picture: Picture): Picture {
  const padded = pad(picture, SHADOW_SPREAD + 2 * SHADOW_BLUR), { width, height } = padded;
  const spread = dilate(opacitiesOf(padded), width, SHADOW_SPREAD);
  const pixels = Int32Array.from(spread, (opacity) => Math.imul(opacity, 0x01010101));
  const coarse = sidesOf(padded, Math.max(width, height) / SHADOW_BLUR);
  return resample(resample({ width, height, pixels }, ...coarse), width, height);
}
