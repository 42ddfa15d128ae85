import { lerp, OPAQUE } from "../image/pixel.ts";

/** Stamps count up to this, and wrap. */
export const STAMP_MASK = 0xffffff;

/** A shape keeps its colour for this many steps past its time, in case it is retired late. */
export const MAX_OVERSTAY = 2;

/** A fading trail is dimmed this many times in a shape's life: a few 8-bit levels at a go. */
const FADE_LEVELS = 96;

export interface TrailStyle {
  readonly background: number;
  /** The colours of shapes, in order, and of their outlines. */
  readonly colors: readonly number[];
  readonly edgeColors: readonly number[];
  /** How many shapes share a colour. */
  readonly colorShift: number;
  /** How many steps a shape lasts, or 0 for ever. */
  readonly segments: number;
  readonly fades: boolean;
}

/**
 * The trail's clock. Each step has two stamps, even for the shape and odd for its outline, and a
 * stamp is all that it takes to look up the colour, dimmed to its present age.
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

  /** Keeps the pixels in another array from now on. */
  moveTo(pixels: Int32Array): void {
    pixels.set(this.pixels);
    this.pixels = pixels;
  }

  /** Starts the next shape. */
  advance(): void {
    const { colors, edgeColors, colorShift, segments } = this.style;
    const color = Math.floor(this.#shapes / colorShift);
    this.#shapes = (this.#shapes + 1) % (colors.length * colorShift);
    // What lasts for ever would outlive any counter, so it is stamped with its colour instead.
    this.newest = segments ? this.newest + 2 & STAMP_MASK : 2 * color + 1;
    const slot = this.newest & this.mask;
    this.pixels[slot - 1] = this.#undimmed[slot - 1] = colors[color] | OPAQUE;
    this.pixels[slot] = this.#undimmed[slot] = edgeColors[color] | OPAQUE;
    this.#stepsSinceDimming++;
  }

  /** Dims a fading trail's colours if it is time to. True if it did. */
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
