// Bilinear upscaling of a small picture onto a canvas: to magnify a frame, or to add a halo
// (bloom).

import { lerp, prefetchRange, storeUpTo } from "./vectors";

/** Scratch space for the column table and two rows, at a canvas's maximum width. */
const ROW: usize = 8 * 16400;
export const SCRATCH: usize = 393600;

let pixels: usize = 0, width: i32 = 0, height: i32 = 0, scratch: usize = 0;
/** Two source rows, upscaled horizontally, and the index of the upper row. */
let upper: usize = 0, lower: usize = 0, held: i32 = 0;

export function attach(address: usize, columns: i32, rows: i32, room: usize): void {
  pixels = address;
  width = columns;
  height = rows;
  scratch = room;
}

/**
 * The source coordinate of a pixel's centre, in 256ths, clamped to just before the last source
 * pixel.
 */
@inline function placeIn(index: i32, pace: f32, length: i32): i32 {
  return max(min(<i32>(((<f32>index + 0.5) * pace - 0.5) * 256), 256 * length - 257), 0);
}

/** Starts an upscale: fills the column table with the source x of each canvas column. */
function placeColumns(left: i32, right: i32, pace: f32, columns: i32): void {
  for (let x = left; x < right + 4; x++) store<i32>(scratch + 4 * x, placeIn(x, pace, columns));
  upper = scratch + ROW;
  lower = scratch + 2 * ROW;
  held = -2;
}

/** Upscales a source row horizontally, to 16 bits a channel. */
function widen(row: usize, to: usize, left: i32, right: i32): void {
  for (let x = left; x < right; x += 2) {
    const places = v128.load64_zero(scratch + 4 * x);
    const first = v128.load8x8_u(row + 4 * (i32x4.extract_lane(places, 0) >> 8));
    const second = v128.load8x8_u(row + 4 * (i32x4.extract_lane(places, 1) >> 8));
    const weights = v128.swizzle(places, i8x16(0, -1, 0, -1, 0, -1, 0, -1, 4, -1, 4, -1, 4, -1, 4, -1));
    const west = v128.shuffle<u64>(first, second, 0, 2), east = v128.shuffle<u64>(first, second, 1, 3);
    v128.store(to + 8 * x, lerp(west, east, weights));
  }
}

/** Loads source rows `row` and `row + 1` into `upper` and `lower`. */
function holdRows(source: usize, columns: i32, row: i32, left: i32, right: i32): void {
  if (row == held) return;
  const spare = upper;
  upper = lower;
  lower = spare;
  if (row != held + 1) widen(source + 4 * row * columns, upper, left, right + 2);
  widen(source + 4 * (row + 1) * columns, lower, left, right + 2);
  held = row;
}

function bilinear(source: usize, columns: i32, rows: i32, left: i32, top: i32, right: i32, bottom: i32): void {
  const paceY = <f32>rows / <f32>height;
  placeColumns(left, right, <f32>columns / <f32>width, columns);
  for (let y = top; y < bottom; y++) {
    const place = placeIn(y, paceY, rows), down = i16x8.splat(<i16>(place & 255));
    holdRows(source, columns, place >> 8, left, right);
    const end = pixels + 4 * <usize>(y * width + right);
    let north = upper + 8 * left, south = lower + 8 * left;
    for (let to = pixels + 4 * <usize>(y * width + left); to < end; to += 16, north += 32, south += 32) {
      const west = lerp(v128.load(north), v128.load(south), down);
      const east = lerp(v128.load(north, 16), v128.load(south, 16), down);
      storeUpTo(to, end, i8x16.narrow_i16x8_u(west, east));
    }
  }
}

/**
 * `(3 * one + other) / 4`. The outer average rounds up, so the inner average is made to round down.
 */
@inline function nearer(one: v128, other: v128): v128 {
  return i8x16.avgr_u(one, v128.not(i8x16.avgr_u(v128.not(one), v128.not(other))));
}

/**
 * The fast path for exactly 2x, such as 1080p on a 4K screen, at a third of the cost. The box must
 * not include the outermost columns.
 */
function double(source: usize, columns: i32, rows: i32, left: i32, top: i32, right: i32, bottom: i32): void {
  for (let y = top; y < bottom; y++) {
    const near = source + 4 * (y >> 1) * columns, far = source + 4 * min(max((y >> 1) + 2 * (y & 1) - 1, 0), rows - 1) * columns;
    for (let x = left, to = pixels + 4 * <usize>(y * width + left); x < right; x += 8, to += 32) {
      const west = nearer(v128.load(near + 2 * x - 4), v128.load(far + 2 * x - 4));
      const middle = nearer(v128.load(near + 2 * x), v128.load(far + 2 * x));
      const even = nearer(middle, west), odd = nearer(middle, nearer(v128.load(near + 2 * x, 4), v128.load(far + 2 * x, 4)));
      v128.store(to, v128.shuffle<u32>(even, odd, 0, 4, 1, 5));
      v128.store(to, v128.shuffle<u32>(even, odd, 2, 6, 3, 7), 16);
    }
  }
}

/** Fills a box of whole tiles from a smaller picture of the whole canvas. */
export function magnify(source: usize, columns: i32, rows: i32, left: i32, top: i32, right: i32, bottom: i32): void {
  const from = max(left, 8), to = min(right, width - 1) & ~7;
  if (2 * columns == width && 2 * rows == height && from == left && to == right) {
    double(source, columns, rows, left, top, right, bottom);
  } else if (2 * columns == width && 2 * rows == height && from < to) {
    magnify(source, columns, rows, from, top, to, bottom);
    if (left < from) magnify(source, columns, rows, left, top, from, bottom);
    if (to < right) magnify(source, columns, rows, to, top, right, bottom);
  } else {
    bilinear(source, columns, rows, left, top, right, bottom);
  }
}

/**
 * Shrinks a pixel's distance from white (or from black, for subtractive light) by the halo's share.
 */
@inline function haloed(beneath: v128, halo: v128): v128 {
  return i16x8.sub(beneath, i16x8.shr_u(i16x8.mul(beneath, halo), 8));
}

/**
 * Blends a halo, whose cells are `cell` pixels a side, over the whole canvas. The loop runs down
 * strips four pixels wide between two rows of cells, so that one test skips a strip with no halo.
 */
export function addHalo(source: usize, columns: i32, rows: i32, cell: i32, isSubtractive: bool): void {
  const pace: f32 = 1 / <f32>cell, flip = i32x4.splat(isSubtractive ? 0 : -1), stride = <usize>width * 4;
  // The weight of the lower row at each y of a strip, stored after the column table.
  const downs = scratch + ROW / 2;
  placeColumns(0, width, pace, columns);
  for (let top = 0, bottom = 0; top < height; top = bottom) {
    const row = placeIn(top, pace, rows) >> 8;
    for (; bottom < height && placeIn(bottom, pace, rows) >> 8 == row; bottom++) {
      v128.store(downs + 16 * (bottom - top), i16x8.splat(<i16>(placeIn(bottom, pace, rows) & 255)));
    }
    holdRows(source, columns, row, 0, width);
    const first = pixels + top * stride, lastDown = downs + 16 * <usize>(bottom - top);
    prefetchRange(first, pixels + bottom * stride);
    for (let x: usize = 0; x < <usize>width; x += 4) {
      const northWest = v128.load(upper + 8 * x), northEast = v128.load(upper + 8 * x, 16);
      const southWest = v128.load(lower + 8 * x), southEast = v128.load(lower + 8 * x, 16);
      if (!v128.any_true(v128.or(v128.or(northWest, northEast), v128.or(southWest, southEast)))) continue;
      for (let to = first + 4 * x, end = first + stride, down = downs; down < lastDown; to += stride, end += stride, down += 16) {
        const room = v128.xor(v128.load(to), flip), weight = v128.load(down);
        const west = haloed(i16x8.extend_low_i8x16_u(room), lerp(northWest, southWest, weight));
        const east = haloed(i16x8.extend_high_i8x16_u(room), lerp(northEast, southEast, weight));
        storeUpTo(to, end, v128.xor(i8x16.narrow_i16x8_u(west, east), flip));
      }
    }
  }
}

/**
 * Squares levels from 0 to 255, held in 16-bit channels, and scales the result back to that range.
 */
@inline function squared(levels: v128): v128 {
  return i16x8.shr_u(i16x8.mul(levels, levels), 8);
}

/**
 * The bright pass: for each cell, sums the squared excess of its pixels over `floor`, as four f32.
 */
export function gatherBright(cells: usize, columns: i32, rows: i32, cell: i32, floor: i32, isSubtractive: bool): void {
  const flip = i32x4.splat(isSubtractive ? -1 : 0), least = v128.or(i32x4.splat(floor), i32x4.splat(0xff000000));
  const stride = <usize>width * 4;
  for (let row = 0; row < rows; row++) {
    const first = pixels + row * cell * stride, end = pixels + min((row + 1) * cell, height) * stride;
    prefetchRange(first, end);
    // Looping down a strip keeps the sums in registers.
    for (let x = 0; x < width; x += 4) {
      let west = i16x8.splat(0), east = west;
      for (let from = first + 4 * x; from < end; from += stride) {
        const past = i8x16.sub_sat_u(v128.xor(v128.load(from), flip), least);
        west = i16x8.add_sat_u(west, squared(i16x8.extend_low_i8x16_u(past)));
        east = i16x8.add_sat_u(east, squared(i16x8.extend_high_i8x16_u(past)));
      }
      v128.store(scratch + 8 * x, west);
      v128.store(scratch + 8 * x, east, 16);
    }
    for (let column = 0; column < columns; column++) {
      let sum = i32x4.splat(0);
      for (let x = column * cell; x < min((column + 1) * cell, width); x++) sum = i32x4.add(sum, v128.load16x4_u(scratch + 8 * x));
      v128.store(cells + 16 * (row * columns + column), f32x4.convert_i32x4_s(sum));
    }
  }
}

/**
 * Blurs each row of cells with the symmetric f32 `weights` from −`reach` to `reach`, and
 * transposes.
 */
export function blurRows(from: usize, to: usize, columns: i32, rows: i32, weights: usize, reach: i32): void {
  // Padding the row with zeros avoids special cases at its ends.
  const margin = <usize>reach * 16, line = scratch + margin, middle = weights + 4 * reach;
  memory.fill(scratch, 0, 16 * columns + 2 * margin);
  for (let row = 0; row < rows; row++, from += 16 * columns) {
    memory.copy(line, from, 16 * columns);
    for (let column = 0, at = line; column < columns; column++, at += 16) {
      let sum = f32x4.mul(v128.load(at), v128.load32_splat(middle));
      for (let off: usize = 16; off <= margin; off += 16) {
        sum = f32x4.add(sum, f32x4.mul(f32x4.add(v128.load(at - off), v128.load(at + off)), v128.load32_splat(middle + (off >> 2))));
      }
      v128.store(to + 16 * (column * rows + row), sum);
    }
  }
}

/** Converts f32 cells to 8-bit pixels, in place. */
export function packCells(cells: usize, count: i32, gain: f32): void {
  for (let i = 0; i < count; i++) {
    const levels = i32x4.trunc_sat_f32x4_s(f32x4.mul(v128.load(cells + 16 * i), f32x4.splat(gain)));
    const halves = i16x8.narrow_i32x4_s(levels, levels);
    v128.store32_lane(cells + 4 * i, i8x16.narrow_i16x8_u(halves, halves), 0);
  }
}
