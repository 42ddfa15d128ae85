import { decode } from "fast-png";

export const channelsOf = (color) => [color >> 16, color >> 8 & 255, color & 255];

export function colorDistance(one, other) {
  const apart = (shift) => Math.abs((one >> shift & 255) - (other >> shift & 255));
  return Math.max(apart(16), apart(8), apart(0));
}

function filled(length, valueAt) {
  const pixels = new Int32Array(length);
  for (let i = 0; i < length; i++) pixels[i] = valueAt(i);
  return pixels;
}

/** Pixels read back from anywhere, as 0xRRGGBB. Tests poll these, so the loops are plain ones. */
export class Picture {
  constructor(width, height, pixels) {
    this.width = width;
    this.height = height;
    this.pixels = new Int32Array(pixels);
    for (let i = 0; i < pixels.length; i++) this.pixels[i] &= 0xffffff;
  }

  static fromPng(bytes) {
    const { width, height, data, channels } = decode(bytes);
    return Picture.fromRgb(width, height, data, channels);
  }

  static fromRgb(width, height, data, stride = 3) {
    const pixels = filled(
      width * height,
      (i) => data[stride * i] << 16 | data[stride * i + 1] << 8 | data[stride * i + 2],
    );
    return new Picture(width, height, pixels);
  }

  /** What an X server shows: a window or, by default, the whole screen. */
  static async grab(x, window) {
    const args = ["-silent", "-display", x.display, ...window ? ["-id", window] : ["-root"]];
    const { stdout } = await new Deno.Command("xwd", { args }).output();
    if (stdout.length === 0) return new Picture(0, 0, []);
    const view = new DataView(stdout.buffer, stdout.byteOffset);
    const field = (index) => view.getUint32(4 * index);
    const [depth, width, height, bits, stride] = [3, 4, 5, 11, 12].map(field);
    const first = field(0) + 12 * field(19);
    const pixels = filled(width * height, (i) => {
      const at = first + Math.floor(i / width) * stride + i % width * bits / 8;
      if (depth === 30) {
        const deep = view.getUint32(at, true);
        return (deep >> 22 & 255) << 16 | (deep >> 12 & 255) << 8 | deep >> 2 & 255;
      }
      if (bits > 16) return stdout[at + 2] << 16 | stdout[at + 1] << 8 | stdout[at];
      const packed = view.getUint16(at, true);
      return packed >> 11 << 19 | (packed >> 5 & 63) << 10 | (packed & 31) << 3;
    });
    return new Picture(width, height, pixels);
  }

  at(x, y) {
    return this.pixels[Math.floor(y) * this.width + Math.floor(x)];
  }

  /** How many pixels are of a colour, or pass a test. By default, those that are not black. */
  count(wanted = Boolean) {
    const test = typeof wanted === "number" ? (color) => color === wanted : wanted;
    let count = 0;
    for (let i = 0; i < this.pixels.length; i++) if (test(this.pixels[i])) count++;
    return count;
  }

  /** The share of the cells of a 32 by 18 grid in which something clearly shows. */
  span(background = 0) {
    const cells = new Set(), { width, height, pixels } = this;
    for (let i = 0; i < pixels.length; i++) {
      if (((pixels[i] ^ background) & 0xe0e0e0) === 0) continue;
      cells.add(32 * Math.floor(18 * i / width / height) + Math.floor(i % width * 32 / width));
    }
    return cells.size / (32 * 18);
  }

  /** The mean red, green and blue. */
  get mean() {
    const { pixels } = this;
    return [16, 8, 0].map((shift) =>
      pixels.reduce((sum, c) => sum + (c >> shift & 255), 0) / pixels.length
    );
  }

  /** The brightness of each cell of a coarse grid. */
  thumbnail(columns = 16, rows = 9) {
    const cells = new Array(columns * rows).fill(0), { width, height, pixels } = this;
    for (let i = 0; i < pixels.length; i++) {
      const cell = columns * Math.floor(rows * i / width / height) +
        Math.floor(i % width * columns / width);
      cells[cell] += colorDistance(pixels[i], 0) * cells.length / pixels.length;
    }
    return cells;
  }

  /** How unlike another it is on a coarse grid, as a share of that one's brightness. */
  unlikeness(other) {
    const [own, theirs] = [this, other].map((picture) => picture.thumbnail(32, 18));
    return own.reduce((sum, cell, i) => sum + Math.abs(cell - theirs[i]), 0) /
      theirs.reduce((a, b) => a + b);
  }

  get colors() {
    return new Set(this.pixels);
  }

  /** The box around the pixels that pass a test, and their centre. Null if there are none. */
  box(test = Boolean) {
    let left = Infinity, top = Infinity, right = -1, bottom = -1;
    for (let i = 0; i < this.pixels.length; i++) {
      if (!test(this.pixels[i])) continue;
      const x = i % this.width, y = Math.floor(i / this.width);
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      top = Math.min(top, y);
      bottom = y + 1;
    }
    if (right < 0) return null;
    const [x, y, width, height] = [
      (left + right) / 2,
      (top + bottom) / 2,
      right - left,
      bottom - top,
    ];
    return { left, top, right, bottom, x, y, width, height };
  }

  crop(left, top, width, height) {
    const pixels = filled(width * height, (i) => this.at(left + i % width, top + i / width));
    return new Picture(width, height, pixels);
  }

  /** How many pixels differ from another picture's by more than `tolerance` in some channel. */
  differences(other, tolerance = 0) {
    if (other.width !== this.width || other.height !== this.height) return Infinity;
    const [own, theirs] = [this.pixels, other.pixels];
    let count = 0;
    for (let i = 0; i < own.length; i++) {
      if (own[i] !== theirs[i] && colorDistance(own[i], theirs[i]) > tolerance) count++;
    }
    return count;
  }
}
