// @ts-types="./gifenc.d.ts"
import { GIFEncoder, nearestColorIndex, quantize } from "gifenc";
import type { PendingFile } from "../platform/files/pending_file.ts";
import type { Canvas } from "../software/canvas.ts";
import { OPAQUE, swapRedAndBlue } from "../image/pixel.ts";
import type { Encoder, Footage } from "./encoder.ts";

/** Two palette entries are fixed: one for "as before", and one so that erasing is exact. */
const UNCHANGED = 0, BACKGROUND = 1, FIRST_COLOR = 2;
const FRAME_RATE = 25;
const KEEP_LAST_FRAME = 1;
/** Choosing a palette takes time by the square of the colours that it is chosen from. */
const MAX_SAMPLES = 6000;
/** A pixel is written again once it is this far off, which spares a fading trail most frames. */
const TOLERANCE = 8;

/** Writes each frame at once, as what differs from the last, with a palette of its own. */
export class GifEncoder implements Encoder {
  readonly framesPerSecond: number;
  readonly #file: PendingFile;
  readonly #canvas: Canvas;
  readonly #background: number;
  readonly #gif = GIFEncoder({ auto: false });
  readonly #previous: Int32Array;
  readonly #indices: Uint8Array;
  /** The pixels that need a colour: where they are, and their bytes in RGBA order. */
  readonly #places: Int32Array;
  readonly #colors: Int32Array;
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
    this.#previous = new Int32Array(length);
    this.#indices = new Uint8Array(length);
    this.#places = new Int32Array(length);
    this.#colors = new Int32Array(length);
    this.#gif.writeHeader();
  }

  addFrame(): void {
    const count = this.#findChanges();
    const backdrop = [16, 8, 0].map((shift) => this.#background >> shift & 255);
    const palette = [backdrop, backdrop, ...this.#assignColors(count)];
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

  /** Settles the pixels that take a fixed entry, lists the rest, and returns how many they are. */
  #findChanges(): number {
    const { pixels } = this.#canvas, previous = this.#previous;
    let count = 0;
    this.#indices.fill(UNCHANGED);
    for (let i = 0; i < pixels.length; i++) {
      if (pixels[i] === previous[i]) continue;
      const isBackground = pixels[i] === this.#background;
      if (!isBackground && !this.#isFirst && isNear(pixels[i], previous[i])) continue;
      previous[i] = pixels[i];
      if (isBackground) this.#indices[i] = BACKGROUND;
      else {
        this.#places[count] = i;
        this.#colors[count++] = swapRedAndBlue(pixels[i]);
      }
    }
    return count;
  }

  /** Picks a palette for the listed pixels, and gives each its entry. */
  #assignColors(count: number): number[][] {
    if (count === 0) return [];
    const samples = new Int32Array(Math.min(count, MAX_SAMPLES))
      .map((_, i, { length }) => this.#colors[Math.floor(i * count / length)]);
    const palette = quantize(new Uint8Array(samples.buffer), 256 - FIRST_COLOR);
    const entries = this.#entries.fill(UNCHANGED);
    for (let i = 0; i < count; i++) {
      const color = this.#colors[i];
      const red = color & 255, green = color >> 8 & 255, blue = color >> 16 & 255;
      const cell = red >> 2 << 12 | green >> 2 << 6 | blue >> 2;
      entries[cell] ||= FIRST_COLOR + nearestColorIndex(palette, [red, green, blue]);
      this.#indices[this.#places[i]] = entries[cell];
    }
    return palette;
  }

  #flush(): void {
    this.#file.write(this.#gif.bytesView());
    this.#gif.reset();
  }
}

function isNear(one: number, other: number): boolean {
  for (let shift = 0; shift < 24; shift += 8) {
    if (Math.abs((one >> shift & 255) - (other >> shift & 255)) >= TOLERANCE) return false;
  }
  return true;
}
