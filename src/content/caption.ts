import type { Lettering } from "./words/lettering.ts";
import type { Options } from "../options/table.ts";
import type { Area } from "../image/area.ts";
import { type Painter, SUBPIXELS } from "../paint/painter.ts";
import { crop, type Picture } from "../image/picture.ts";
import { blend, premultiply, toByte, WHITE } from "../image/pixel.ts";
import { type Sprite, spriteOf } from "../paint/sprite.ts";

/** Its em as a share of the shorter side, and in pixels at the least. */
const SIZE_SHARE = 0.034, MIN_SIZE = 11;
/** In ems: the plate's margins round the letters, the rounding of its corners, and the room beneath. */
const SIDE_MARGIN = 0.8, TOP_MARGIN = 0.45, CORNER = 0.5, FOOT = 1.1;
const PLATE_OPACITY = 205;
/** In milliseconds, each way. */
const FADE_TIME = 350;

interface Wording {
  readonly options: Options;
  readonly lettering: Lettering | null;
}

/** A small line on a plate at the foot of the picture. One fades out before the next fades in. */
export class Caption {
  #wanted: Wording | null = null;
  #shown: Wording | null = null;
  #opacity = 1;
  #drawn: { readonly key: string; readonly sprite: Sprite | null; readonly foot: number } = {
    key: "",
    sprite: null,
    foot: 0,
  };
  #hasChanged = false;

  show(wording: Wording, isAtOnce: boolean): void {
    this.#wanted = wording;
    if (isAtOnce) this.#opacity = 1;
    if (isAtOnce || wording.options.caption === this.#shown?.options.caption) this.#shown = wording;
  }

  tick(milliseconds: number): void {
    const before = this.#opacity,
      change = (this.#shown === this.#wanted ? 1 : -1) * milliseconds / FADE_TIME;
    this.#opacity = Math.max(0, Math.min(before + change, 1));
    if (this.#opacity === 0) this.#shown = this.#wanted;
    this.#hasChanged ||= this.#opacity !== before;
  }

  /** Gets a frame ready, for an area in pixels. False if it would look like the last one drawn. */
  prepare({ width, height }: Area, timeFor: (options: Options) => string): boolean {
    const { options, lettering } = this.#shown!, { caption, foreground, background } = options;
    const text = caption?.replaceAll(/\{time\}/gi, () => timeFor(options));
    const key = text
      ? [text, width, height, foreground, background, options["font-family"]].join()
      : "";
    if (key === this.#drawn.key) return this.#hasChanged;
    const size = Math.max(SIZE_SHARE * Math.min(width, height), MIN_SIZE);
    const room = Math.max(Math.min(0.94 * width, 2000) - 2 * SIDE_MARGIN * size, size);
    const plate = text
      ? onPlate(lettering!.caption(text, size, room, foreground), size, background)
      : null;
    const sprite = plate &&
      Object.assign(spriteOf(plate, Math.max(plate.width, plate.height)), { snaps: true });
    this.#drawn = { key, sprite, foot: FOOT * size };
    return this.#hasChanged = true;
  }

  draw(painter: Painter, { x, y, width, height }: Area): void {
    const { sprite, foot } = this.#drawn;
    this.#hasChanged = false;
    if (!sprite) return;
    const middle = y + height - foot - sprite.zoom * sprite.height / 2;
    painter.sprite(
      sprite,
      (x + width / 2) * SUBPIXELS | 0,
      middle * SUBPIXELS | 0,
      premultiply(WHITE, toByte(this.#opacity)),
    );
  }
}

/** The plate is at least as high as capitals and descenders, so it keeps its size as the letters change. */
function onPlate(words: Picture & { top: number }, size: number, color: number): Picture {
  const side = Math.round(SIDE_MARGIN * size),
    above = Math.round(TOP_MARGIN * size + Math.max(words.top + 0.78 * size, 0));
  const below = Math.round(TOP_MARGIN * size + Math.max(0.22 * size - words.top - words.height, 0));
  const plate = crop(words, [-side, -above, words.width + side, words.height + below]),
    { width, height, pixels } = plate;
  const radius = CORNER * size,
    pastCore = (at: number, length: number): number =>
      Math.max(Math.abs(at + 0.5 - length / 2) - length / 2 + radius, 0);
  pixels.forEach((pixel, i) => {
    const cover = radius + 0.5 -
      Math.hypot(pastCore(i % width, width), pastCore(Math.floor(i / width), height));
    pixels[i] = blend(
      pixel,
      premultiply(color, PLATE_OPACITY * Math.max(0, Math.min(cover, 1)) | 0),
    );
  });
  return plate;
}
