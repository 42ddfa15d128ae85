// Stretches a small picture over a canvas's pixels: to magnify it, or to lay a halo over them.

import { lerp, storeUpTo } from "./vectors";

/** Room for the column table and for two rows, at the widest that a canvas can be. */
const ROW: usize = 8 * 16400;
export const SCRATCH: usize = 393600;

let pixels: usize = 0, width: i32 = 0, height: i32 = 0, scratch: usize = 0;

export function attach(address: usize, columns: i32, rows: i32, room: usize): void {
  pixels = address;
  width = columns;
  height = rows;
  scratch = room;
}

/** Where the middle of a pixel falls in a source, in 1/256 of a pixel, and short of its last. */
@inline function placeIn(index: i32, pace: f32, length: i32): i32 {
  return max(min(<i32>(((<f32>index + 0.5) * pace - 0.5) * 256), 256 * length - 257), 0);
}

/** Stretches a row of the source sideways, to 16 bits a channel. */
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

/** A halo closes the gap to white or, by `flip`, to black. */
@inline function haloed(beneath: v128, halo: v128): v128 {
  return i16x8.sub(beneath, i16x8.shr_u(i16x8.mul(beneath, halo), 8));
}

@inline function stretch(
  source: usize, columns: i32, rows: i32, paceX: f32, paceY: f32,
  left: i32, top: i32, right: i32, bottom: i32, isHalo: bool, flip: v128,
): void {
  for (let x = left; x < right + 4; x++) store<i32>(scratch + 4 * x, placeIn(x, paceX, columns));
  let upper = scratch + ROW, lower = scratch + 2 * ROW, held = -2;
  for (let y = top; y < bottom; y++) {
    const place = placeIn(y, paceY, rows), row = place >> 8, down = i16x8.splat(<i16>(place & 255));
    if (row != held) {
      const spare = upper;
      upper = lower;
      lower = spare;
      if (row != held + 1) widen(source + 4 * row * columns, upper, left, right + 2);
      widen(source + 4 * (row + 1) * columns, lower, left, right + 2);
      held = row;
    }
    const end = pixels + 4 * <usize>(y * width + right);
    for (let to = pixels + 4 * <usize>(y * width + left), at: usize = 8 * left; to < end; to += 16, at += 32) {
      const west = lerp(v128.load(upper + at), v128.load(lower + at), down);
      const east = lerp(v128.load(upper + at, 16), v128.load(lower + at, 16), down);
      if (!isHalo) storeUpTo(to, end, i8x16.narrow_i16x8_u(west, east));
      else if (v128.any_true(v128.or(west, east))) {
        const room = v128.xor(v128.load(to), flip);
        const four = i8x16.narrow_i16x8_u(haloed(i16x8.extend_low_i8x16_u(room), west), haloed(i16x8.extend_high_i8x16_u(room), east));
        storeUpTo(to, end, v128.xor(four, flip));
      }
    }
  }
}

/** Three parts of one and a part of the other. One average rounds up, so the other rounds down. */
@inline function nearer(one: v128, other: v128): v128 {
  return i8x16.avgr_u(one, v128.not(i8x16.avgr_u(v128.not(one), v128.not(other))));
}

/** What 1080p on a 4K screen needs, at a third of the cost. It leaves the outermost columns. */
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
    stretch(source, columns, rows, <f32>columns / <f32>width, <f32>rows / <f32>height, left, top, right, bottom, false, i32x4.splat(0));
  }
}

/** Lays a halo, whose cells are `cell` pixels a side, over the whole canvas. */
export function addHalo(source: usize, columns: i32, rows: i32, cell: i32, isInk: bool): void {
  stretch(source, columns, rows, 1 / <f32>cell, 1 / <f32>cell, 0, 0, width, height, true, i32x4.splat(isInk ? 0 : -1));
}

/** Sums, as four f32 a cell, the square of how far each pixel is past `floor`, out of 255. */
export function gatherBright(cells: usize, columns: i32, rows: i32, cell: i32, floor: i32, isInk: bool): void {
  const flip = i32x4.splat(isInk ? -1 : 0), least = v128.or(i32x4.splat(floor), i32x4.splat(0xff000000));
  for (let row = 0; row < rows; row++) {
    memory.fill(scratch, 0, 8 * (width + 4));
    for (let y = row * cell; y < min((row + 1) * cell, height); y++) {
      for (let x = 0, from = pixels + 4 * <usize>(y * width); x < width; x += 4, from += 16) {
        const past = i8x16.sub_sat_u(v128.xor(v128.load(from), flip), least), sum = scratch + 8 * x;
        if (!v128.any_true(past)) continue;
        v128.store(sum, i16x8.add_sat_u(v128.load(sum), i16x8.shr_u(i16x8.extmul_low_i8x16_u(past, past), 8)));
        v128.store(sum, i16x8.add_sat_u(v128.load(sum, 16), i16x8.shr_u(i16x8.extmul_high_i8x16_u(past, past), 8)), 16);
      }
    }
    for (let column = 0; column < columns; column++) {
      let sum = i32x4.splat(0);
      for (let x = column * cell; x < min((column + 1) * cell, width); x++) sum = i32x4.add(sum, v128.load16x4_u(scratch + 8 * x));
      v128.store(cells + 16 * (row * columns + column), f32x4.convert_i32x4_s(sum));
    }
  }
}

/** Blurs each row of cells by the f32 `weights` from −`reach` to `reach`, and writes it as a column. */
export function blurRows(from: usize, to: usize, columns: i32, rows: i32, weights: usize, reach: i32): void {
  for (let row = 0; row < rows; row++, from += 16 * columns) {
    for (let column = 0; column < columns; column++) {
      let sum = f32x4.splat(0);
      for (let x = max(column - reach, 0), last = min(column + reach, columns - 1); x <= last; x++) {
        sum = f32x4.add(sum, f32x4.mul(v128.load(from + 16 * x), v128.load32_splat(weights + 4 * (x - column + reach))));
      }
      v128.store(to + 16 * (column * rows + row), sum);
    }
  }
}

/** Turns cells into pixels, in place. */
export function packCells(cells: usize, count: i32, gain: f32): void {
  for (let i = 0; i < count; i++) {
    const levels = i32x4.trunc_sat_f32x4_s(f32x4.mul(v128.load(cells + 16 * i), f32x4.splat(gain)));
    const halves = i16x8.narrow_i32x4_s(levels, levels);
    v128.store32_lane(cells + 4 * i, i8x16.narrow_i16x8_u(halves, halves), 0);
  }
}
