import { lerp, OPAQUE } from "../image/pixel.ts";

/**
 * A stamp is the counter value that a trail stores for each pixel. Stamps wrap round after this.
 */
export const STAMP_MASK = 0xffffff;

/** A shape keeps its colour for this many steps after it expires, in case it is erased late. */
export const MAX_OVERSTAY = 2;

/** A fading trail is dimmed this many times in a shape's life, by a few 8-bit levels each time. */
const FADE_LEVELS = 96;

export interface TrailStyle {
  readonly background: number;
  /** The colours of shapes, in order, and of their outlines. */
  readonly colors: readonly number[];
  readonly edgeColors: readonly number[];
  /** How many consecutive shapes share a colour. */
  readonly colorShift: number;
  /** How many steps a shape lasts, or 0 for ever. */
  readonly segments: number;
  readonly fades: boolean;
}

/**
 * The trail's palette. Each step has two stamps: an even stamp for the shape, and an odd stamp for
 * its outline. A stamp is enough to look up a pixel's colour, dimmed according to its age.
 */
export class TrailColors {
  /** The pixel for each stamp, indexed by `stamp & mask`. */
  pixels: Int32Array;
  readonly mask: number;
  /** A stamp this far behind `newest` has expired. */
  readonly lifetime: number;
  newest = 1;
  readonly #undimmed: Int32Array;
  #shapes = 0;
  #stepsSinceDimming = 0;

  constructor(readonly style: TrailStyle) {
    this.lifetime = 2 * style.segments || STAMP_MASK + 1;
    const live = 2 * (style.segments || style.colors.length) + 2 * MAX_OVERSTAY;
    this.mask = (1 << 32 - Math.clz32(live)) - 1;
    this.pixels = new Int32Array(this.mask + 1);
    this.#undimmed = new Int32Array(this.mask + 1);
  }

  /** Moves the palette into another array, such as one in a kernel's memory. */
  moveTo(pixels: Int32Array): void {
    pixels.set(this.pixels);
    this.pixels = pixels;
  }

  /** Starts the next shape. */
  advance(): void {
    const { colors, edgeColors, colorShift, segments } = this.style;
    const color = Math.floor(this.#shapes / colorShift);
    this.#shapes = (this.#shapes + 1) % (colors.length * colorShift);
    // A trail that never expires would overflow any counter, so its stamp is the colour's index
    // instead.
    this.newest = segments ? this.newest + 2 & STAMP_MASK : 2 * color + 1;
    const slot = this.newest & this.mask;
    this.pixels[slot - 1] = this.#undimmed[slot - 1] = colors[color] | OPAQUE;
    this.pixels[slot] = this.#undimmed[slot] = edgeColors[color] | OPAQUE;
    this.#stepsSinceDimming++;
  }

  /**
   * Dims a fading trail's colours if enough steps have passed. Returns whether they were dimmed.
   */
  dim(): boolean {
    const { fades, segments, background } = this.style;
    const interval = Math.ceil(segments / FADE_LEVELS);
    if (!fades || segments === 0 || this.#stepsSinceDimming < interval) return false;
    this.#stepsSinceDimming = 0;
    for (let age = 0; age < this.lifetime; age++) {
      const slot = this.newest - age & this.mask;
      const spent = (age >> 1) / segments;
      const weight = 256 * (1 - spent * Math.sqrt(spent)) | 0;
      this.pixels[slot] = lerp(background | OPAQUE, this.#undimmed[slot], weight);
    }
    return true;
  }
}
