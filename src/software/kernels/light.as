// An additive light buffer: four 15-bit channels a pixel, in the canvas's channel order. A vector
// holds two pixels. Sums saturate. The fourth channel is the pixel's coverage by settled grains.

import { addPair, addWeighted, times, toWhole } from "./amounts";
import { clampIndex } from "./vectors";

let light: usize = 0, width: i32 = 0, height: i32 = 0, stride: usize = 0;
/**
 * The colour that `line`, `spot` and `span` add at full weight, repeated for a vector's two pixels.
 */
let color: v128 = i16x8.splat(0);

/** Each row has room for `rowBytes / 8` pixels, a multiple of 4 and more than `columns`. */
export function attach(address: usize, columns: i32, rows: i32, rowBytes: usize): void {
  light = address;
  width = columns;
  height = rows;
  stride = rowBytes;
}

export function setColor(red: i32, green: i32, blue: i32): void {
  color = i64x2.splat(<i64>red << 32 | <i64>green << 16 | <i64>blue);
}

@inline function at(x: i32, y: i32): usize {
  return light + <usize>y * stride + (<usize>x << 3);
}

/** `weight` is from 0 to 1. */
@inline function addPixel(address: usize, weight: f32): void {
  const amount = times(color, i16x8.splat(<i16><i32>(weight * 32767)));
  v128.store64_lane(address, i16x8.add_sat_s(v128.load64_zero(address), amount), 0);
}

/** A bell from 1 at the middle to 0 at a squared distance of 1. */
@inline function bell(squared: f32): f32 {
  const rest = max<f32>(1 - squared, 0);
  return rest * rest;
}

/** A pixel's coverage by a half-plane, when the pixel's centre is `distance` inside the edge. */
@inline function ramp(distance: f32): f32 {
  return min<f32>(max<f32>(distance + 0.5, 0), 1);
}

export function span(y: i32, left: i32, right: i32): void {
  let address = at(left, y);
  for (const last = at(right - 1, y); address < last; address += 16) addPair(address, color);
  if (right - left & 1) addPixel(address, 1);
}

/**
 * A soft line. The ends are square, so that joined lines add up evenly. The line is wider than a
 * pixel, so that many close lines blend smoothly, without moiré.
 */
export function line(x0: f64, y0: f64, x1: f64, y1: f64, radius: f64): void {
  const steep = abs(y1 - y0) > abs(x1 - x0);
  const isForward = steep ? y0 < y1 : x0 < x1;
  const start = steep ? min(y0, y1) : min(x0, x1), end = steep ? max(y0, y1) : max(x0, x1);
  if (start == end) return;
  const side = steep ? (isForward ? x0 : x1) : (isForward ? y0 : y1);
  const slope = steep ? (x1 - x0) / (y1 - y0) : (y1 - y0) / (x1 - x0), stretch = sqrt(1 + slope * slope);
  const reach = radius * stretch, perReach = <f32>(1 / reach), skew = <f32>(radius * slope);
  const length = steep ? height : width, breadth = steep ? width : height;
  const along: usize = steep ? stride : 8, across: usize = steep ? 8 : stride;
  const last = clampIndex(end + radius + 1, length);
  for (let step = clampIndex(start - radius, length); step < last; step++) {
    const middle = side + (step + 0.5 - start) * slope;
    const from = clampIndex(middle - reach + 0.5, breadth), to = clampIndex(middle + reach + 0.5, breadth);
    // How far the middle of this slice is past each end, along the line.
    const pastStart = <f32>((step + 0.5 - start) * stretch), pastEnd = <f32>((step + 0.5 - end) * stretch);
    const isWhole = min<f32>(pastStart, -pastEnd) > <f32>radius + 0.5;
    let off = <f32>(from + 0.5 - middle) * perReach;
    let address = light + step * along + from * across;
    for (let cell = from; cell < to; cell++, off += perReach, address += across) {
      const share: f32 = isWhole ? 1 : ramp(pastStart + off * skew) - ramp(pastEnd + off * skew);
      addPixel(address, share * bell(off * off));
    }
  }
}

/** A soft round spot. */
export function spot(x: f64, y: f64, radius: f64, weight: f32): void {
  const left = clampIndex(x - radius + 0.5, width), right = clampIndex(x + radius + 0.5, width);
  const bottom = clampIndex(y + radius + 0.5, height), perRadius = <f32>(1 / radius);
  const tinted = times(color, i16x8.splat(<i16><i32>(weight * 32767)));
  const offsets = f32x4.add(f32x4(0.5, 1.5, 2.5, 3.5), f32x4.splat(<f32>((left & ~3) - x)));
  for (let row = clampIndex(y - radius + 0.5, height); row < bottom; row++) {
    const down = <f32>(row + 0.5 - y) * perRadius, room = f32x4.splat(1 - down * down);
    let across = f32x4.mul(offsets, f32x4.splat(perRadius));
    for (let column = left & ~3; column < right; column += 4) {
      const rest = f32x4.pmax(f32x4.sub(room, f32x4.mul(across, across)), f32x4.splat(0));
      const weights = toWhole(f32x4.mul(f32x4.mul(rest, rest), f32x4.splat(32767)));
      addWeighted(at(column, row), at(column + 2, row), tinted, i16x8.narrow_i32x4_s(weights, weights));
      across = f32x4.add(across, f32x4.splat(4 * perRadius));
    }
  }
}

/** Halves the light in a range of memory, which must be a whole number of vectors. */
export function halveBytes(start: usize, bytes: usize): void {
  for (let address = start; address < start + bytes; address += 16) v128.store(address, i16x8.shr_u(v128.load(address), 1));
}

/** Halves the light in a box, which is widened to multiples of four pixels. */
export function halve(left: i32, top: i32, right: i32, bottom: i32): void {
  for (let y = top; y < bottom; y++) {
    for (let address = at(left & ~3, y), end = at(right, y); address < end; address += 32) {
      v128.store(address, i16x8.shr_u(v128.load(address), 1));
      v128.store(address, i16x8.shr_u(v128.load(address, 16), 1), 16);
    }
  }
}
