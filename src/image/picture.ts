import { instantiate, newMemory } from "../kernel.ts";
import { CODE, type Kernel, MAX_ROW, SUMS } from "./kernels/resample.wasm.ts";
import { colorOf, premultiply } from "./pixel.ts";

/** No logo is drawn larger than this, so larger images are shrunk as they are read. */
export const MAX_PICTURE_SIDE = 2048;
/** Pixels with a lower alpha count as transparent when margins are trimmed. */
const MIN_OPACITY = 8;

/**
 * The pixels are premultiplied, so that filtering does not spread the colour of transparent pixels.
 */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Int32Array;
}

/** Box-filters an image down to `MAX_PICTURE_SIDE` as its pixels arrive, in any order. */
export class Shrinker {
  readonly #factor: number;
  readonly #width: number;
  readonly #height: number;
  /**
   * Two words per pixel, with two channels in each. A channel's 16 bits hold the sum of 64 values.
   */
  readonly #sums: Int32Array;

  constructor(readonly fullWidth: number, readonly fullHeight: number) {
    this.#factor = Math.ceil(Math.max(fullWidth, fullHeight) / MAX_PICTURE_SIDE);
    this.#width = Math.ceil(fullWidth / this.#factor);
    this.#height = Math.ceil(fullHeight / this.#factor);
    this.#sums = new Int32Array(2 * this.#width * this.#height);
  }

  add(x: number, y: number, pixel: number): void {
    const at = 2 * ((y / this.#factor | 0) * this.#width + (x / this.#factor | 0));
    this.#sums[at] += pixel & 0xff00ff;
    this.#sums[at + 1] += pixel >> 8 & 0xff00ff;
  }

  finish(): Picture {
    const width = this.#width, height = this.#height, factor = this.#factor, sums = this.#sums;
    const pixels = new Int32Array(width * height);
    for (let i = 0; i < pixels.length; i++) {
      const across = Math.min(factor, this.fullWidth - i % width * factor);
      const count = across * Math.min(factor, this.fullHeight - (i / width | 0) * factor);
      const redBlue = sums[2 * i], alphaGreen = sums[2 * i + 1];
      pixels[i] = (alphaGreen >> 16) / count << 24 | (redBlue >> 16) / count << 16 |
        (alphaGreen & 0xffff) / count << 8 | (redBlue & 0xffff) / count;
    }
    return { width, height, pixels };
  }
}

/** Makes a picture from RGBA bytes. A large image is shrunk, unless `keepsSize` is set. */
export function fromRgba(
  width: number,
  height: number,
  bytes: ArrayLike<number>,
  { isPremultiplied = false, keepsSize = false } = {},
): Picture {
  const shrinker = !keepsSize && Math.max(width, height) > MAX_PICTURE_SIDE
    ? new Shrinker(width, height)
    : null;
  const pixels = new Int32Array(shrinker ? 0 : width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const color = bytes[at] << 16 | bytes[at + 1] << 8 | bytes[at + 2], alpha = bytes[at + 3];
      const pixel = isPremultiplied ? color | alpha << 24 : premultiply(color, alpha);
      if (shrinker) shrinker.add(x, y, pixel);
      else pixels[at >> 2] = pixel;
    }
  }
  return shrinker?.finish() ?? { width, height, pixels };
}

/** The average colour, weighted by alpha. */
export function meanColor(picture: Picture): number {
  return colorOf(resample(picture, 1, 1).pixels[0]);
}

export type Box = readonly [left: number, top: number, right: number, bottom: number];

/** The bounding box of the visible pixels, or null if there are none. */
export function opaqueBounds({ width, height, pixels }: Picture): Box | null {
  let left = width, top = height, right = 0, bottom = 0;
  for (let y = 0, row = 0; y < height; y++, row += width) {
    let first = 0, end = width;
    while (first < width && pixels[row + first] >>> 24 < MIN_OPACITY) first++;
    if (first === width) continue;
    while (end > right && pixels[row + end - 1] >>> 24 < MIN_OPACITY) end--;
    left = Math.min(left, first);
    right = end;
    top = Math.min(top, y);
    bottom = y + 1;
  }
  return right > 0 ? [left, top, right, bottom] : null;
}

/** Copies a box out of a picture. Any part of the box outside the picture is transparent. */
export function crop(picture: Picture, [left, top, right, bottom]: Box): Picture {
  const width = right - left;
  const height = bottom - top;
  const pixels = new Int32Array(width * height);
  const from = Math.max(left, 0);
  const to = Math.min(right, picture.width);
  for (let y = Math.max(top, 0); y < Math.min(bottom, picture.height); y++) {
    const row = picture.pixels.subarray(y * picture.width + from, y * picture.width + to);
    pixels.set(row, (y - top) * width + from - left);
  }
  return { width, height, pixels };
}

/** Removes the transparent margins. Returns null if the whole picture is transparent. */
export function trim(picture: Picture): Picture | null {
  const box = opaqueBounds(picture);
  return box && crop(picture, box);
}

/** Adds a transparent margin. */
export function pad(picture: Picture, margin: number): Picture {
  return crop(picture, [-margin, -margin, picture.width + margin, picture.height + margin]);
}

/** Scales a picture down, if necessary, so that its longer side is at most `size`. */
export function shrink(picture: Picture, size: number): Picture {
  const fits = Math.max(picture.width, picture.height) <= size;
  return fits ? picture : resample(picture, ...sidesOf(picture, size));
}

/** The width and height of a picture whose longer side is scaled to `size`. */
export function sidesOf(
  { width, height }: Omit<Picture, "pixels">,
  size: number,
): [number, number] {
  const scaled = (side: number): number =>
    Math.max(Math.round(side * size / Math.max(width, height)), 1);
  return [scaled(width), scaled(height)];
}

let resampler: { readonly row: Int32Array; readonly kernel: Kernel } | undefined;

/** Scales with a tent filter, which averages when it shrinks and interpolates when it enlarges. */
export function resample(picture: Picture, width: number, height: number): Picture {
  if (width === picture.width && height === picture.height) return picture;
  const { row, kernel } = resampler ??= newResampler();
  const pixels = new Int32Array(width * height);
  const pace = picture.height / height;
  const reach = Math.max(pace, 1);
  for (let y = 0; y < height; y++) {
    const center = (y + 0.5) * pace - 0.5;
    const end = Math.min(center + reach, picture.height);
    let total = 0;
    for (let from = Math.max(Math.floor(center - reach + 1), 0); from < end; from++) {
      const weight = reach - Math.abs(from - center);
      row.set(picture.pixels.subarray(from * picture.width, (from + 1) * picture.width));
      kernel.addRow(picture.width, weight);
      total += weight;
    }
    kernel.finishRow(picture.width, width, total);
    pixels.set(row.subarray(0, width), y * width);
  }
  return { width, height, pixels };
}

function newResampler(): typeof resampler & object {
  const memory = newMemory(SUMS + 16 * MAX_ROW);
  return { row: new Int32Array(memory.buffer, 0, MAX_ROW), kernel: instantiate(CODE, memory) };
}
