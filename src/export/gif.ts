// @ts-types="./gifenc.d.ts"
import { GIFEncoder, nearestColorIndex, quantize } from "gifenc";
import type { PendingFile } from "../platform/files/pending_file.ts";
import type { Canvas } from "../software/canvas.ts";
import { OPAQUE, swapRedAndBlue } from "../image/pixel.ts";
import type { Encoder, Footage } from "./encoder.ts";

/**
 * Two palette entries are fixed: "as in the last frame", and the background, so erasing is exact.
 */
const UNCHANGED = 0;
const BACKGROUND = 1;
const FIRST_COLOR = 2;
const FRAME_RATE = 25;
const KEEP_LAST_FRAME = 1;
/** Choosing a palette takes time by the square of the colours that it is chosen from. */
const MAX_SAMPLES = 6000;
/**
 * A changing pixel is written again once it is this far off, which spares a fading trail most
 * frames.
 */
const TOLERANCE = 8;
/**
 * A pixel that has kept its colour for this many frames is written again unless it is exact.
 * Otherwise the errors that a passing light leaves behind would stay, as scratches on a flat logo.
 */
const CORRECTION_AGES = [6, 24];
/** The most palette entries that are kept for the exact colours of still pixels. */
const MAX_EXACT_COLORS = 32;

/**
 * Writes each frame at once, as the pixels that differ from the last frame, with a palette of its
 * own.
 */
export class GifEncoder implements Encoder {
  readonly framesPerSecond: number;
  readonly #file: PendingFile;
  readonly #canvas: Canvas;
  readonly #background: number;
  readonly #gif = GIFEncoder({ auto: false });
  /**
   * For each pixel: the colour last written, the palette's colour for that, and the last frame's.
   */
  readonly #written: Int32Array;
  readonly #shown: Int32Array;
  readonly #previous: Int32Array;
  /** For how many frames each pixel has kept its colour. */
  readonly #ages: Uint8ClampedArray;
  readonly #indices: Uint8Array;
  /** The places of the pixels that need a colour in this frame. */
  readonly #places: Int32Array;
  /** The entry found so far for each colour, at 6 bits a channel. */
  readonly #entries = new Uint8Array(1 << 18);
  #isFirst = true;

  constructor(file: PendingFile, { canvas, background, maxFps }: Footage) {
    const { length } = canvas.pixels;
    // A GIF counts in hundredths of a second.
    this.framesPerSecond = 100 / Math.ceil(100 / Math.min(maxFps, FRAME_RATE));
    this.#file = file;
    this.#canvas = canvas;
    this.#background = background | OPAQUE;
    this.#written = new Int32Array(length);
    this.#shown = new Int32Array(length);
    this.#previous = new Int32Array(length);
    this.#ages = new Uint8ClampedArray(length);
    this.#indices = new Uint8Array(length);
    this.#places = new Int32Array(length);
    this.#gif.writeHeader();
  }

  addFrame(): void {
    const { count, stillColors } = this.#findChanges();
    const colors = this.#assignColors(count, stillColors);
    const palette = [this.#background, this.#background, ...colors].map(channelsOf);
    this.#gif.writeFrame(this.#indices, this.#canvas.width, this.#canvas.height, {
      palette,
      first: this.#isFirst,
      delay: 1000 / this.framesPerSecond,
      transparent: !this.#isFirst,
      transparentIndex: UNCHANGED,
      dispose: KEEP_LAST_FRAME,
    });
    this.#isFirst = false;
    this.#flush();
  }

  finish(): void {
    this.#gif.finish();
    this.#flush();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return Promise.resolve();
  }

  /**
   * Gives the fixed entries out and lists the other pixels to write. Returns how many are listed,
   * and how many of the still pixels among them have each colour.
   */
  #findChanges(): { count: number; stillColors: Map<number, number> } {
    const { pixels } = this.#canvas;
    const stillColors = new Map<number, number>();
    let count = 0;
    this.#indices.fill(UNCHANGED);
    for (let i = 0; i < pixels.length; i++) {
      const pixel = pixels[i];
      this.#ages[i] = pixel === this.#previous[i] ? this.#ages[i] + 1 : 0;
      if (pixel === this.#shown[i]) continue;
      if (pixel === this.#background) {
        this.#indices[i] = BACKGROUND;
        this.#written[i] = this.#shown[i] = pixel;
        continue;
      }
      const isStill = CORRECTION_AGES.includes(this.#ages[i]);
      if (isStill) stillColors.set(pixel, (stillColors.get(pixel) ?? 0) + 1);
      if (isStill || this.#isFirst || !isNear(pixel, this.#written[i])) {
        this.#written[i] = pixel;
        this.#places[count++] = i;
      }
    }
    this.#previous.set(pixels);
    return { count, stillColors };
  }

  /** Picks the palette's colours for the listed pixels, and gives each pixel its entry. */
  #assignColors(count: number, stillColors: ReadonlyMap<number, number>): number[] {
    if (count === 0) return [];
    const { pixels } = this.#canvas;
    const exact = [...stillColors].sort(([, a], [, b]) => b - a).slice(0, MAX_EXACT_COLORS)
      .map(([color]) => color);
    const samples = new Int32Array(Math.min(count, MAX_SAMPLES)).map((_, i, { length }) =>
      swapRedAndBlue(pixels[this.#places[Math.floor(i * count / length)]])
    );
    const palette = [
      ...exact.map(channelsOf),
      ...quantize(new Uint8Array(samples.buffer), 256 - FIRST_COLOR - exact.length),
    ];
    const colors = palette.map(([red, green, blue]) => OPAQUE | red << 16 | green << 8 | blue);
    const exactIndices = new Map(exact.map((color, index) => [color, index]));

    const entries = this.#entries.fill(UNCHANGED);
    for (const place of this.#places.subarray(0, count)) {
      const pixel = pixels[place];
      const cell = pixel >> 6 & 0x3f000 | pixel >> 4 & 0xfc0 | pixel >> 2 & 0x3f;
      entries[cell] ||= FIRST_COLOR + nearestColorIndex(palette, channelsOf(pixel));
      const index = exactIndices.get(pixel) ?? entries[cell] - FIRST_COLOR;
      this.#indices[place] = FIRST_COLOR + index;
      this.#shown[place] = colors[index];
    }
    return colors;
  }

  #flush(): void {
    this.#file.write(this.#gif.bytesView());
    this.#gif.reset();
  }
}

function channelsOf(color: number): number[] {
  return [color >> 16 & 255, color >> 8 & 255, color & 255];
}

function isNear(one: number, other: number): boolean {
  for (let shift = 0; shift < 24; shift += 8) {
    if (Math.abs((one >> shift & 255) - (other >> shift & 255)) >= TOLERANCE) return false;
  }
  return true;
}
