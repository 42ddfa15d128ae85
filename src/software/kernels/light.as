// A picture in which things add up as light: four 15-bit channels a pixel, in a canvas's order.
// A vector is two pixels. Sums saturate. The fourth channel is how much of a pixel settled grains cover.

import { addPair, addWeighted, times, toWhole } from "./amounts";
import { clampIndex, storeUpTo } from "./vectors";

/** The width of a stroke's tail as a share of its head's, and the share of its light that only the head has. */
export const TAIL_WIDTH: f32 = 0.3;
export const HEAD_FLARE: f32 = 0.5;

let light: usize = 0, width: i32 = 0, height: i32 = 0, stride: usize = 0;
/** What `line`, `spot` and `span` add at full weight, in both halves. */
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

/** How much of a pixel is past an edge that its centre is `distance` past. */
@inline function ramp(distance: f32): f32 {
  return min<f32>(max<f32>(distance + 0.5, 0), 1);
}

export function span(y: i32, left: i32, right: i32): void {
  let address = at(left, y);
  for (const last = at(right - 1, y); address < last; address += 16) addPair(address, color);
  if (right - left & 1) addPixel(address, 1);
}

/**
 * A soft line with square ends, so that joined ones add up evenly. Being wider than a pixel is what
 * lets a dense sheaf merge into a veil without moiré.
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

/**
 * A stroke that tapers and fades from a round head to a point. Its middle lies `bow` pixels to the
 * right of the straight line. shaders/glsl/shapes.ts has the same shape.
 */
export function stroke(tailX: f32, tailY: f32, headX: f32, headY: f32, radius: f32, bow: f32): void {
  const length = sqrt<f32>((headX - tailX) * (headX - tailX) + (headY - tailY) * (headY - tailY));
  if (!(length > 0.01)) return;
  const alongX = (headX - tailX) / length, alongY = (headY - tailY) / length, reach = radius + 1;
  const least = min<f32>(bow, 0) - reach, most = max<f32>(bow, 0) + reach, margin = reach + abs<f32>(bow);
  const bottom = clampIndex(max<f32>(tailY, headY) + margin + 1, height);
  const boxLeft = min<f32>(0, headX - tailX) - margin, boxRight = max<f32>(0, headX - tailX) + margin;
  const perAlongY: f32 = abs<f32>(alongY) > 0.01 ? 1 / alongY : 0;
  const zero = f32x4.splat(0), one = f32x4.splat(1), perLength = f32x4.splat(1 / length);
  for (let row = clampIndex(min<f32>(tailY, headY) - margin, height); row < bottom; row++) {
    // The part of the row that is within the band about the line.
    const down = <f32>row + 0.5 - tailY;
    let west = boxLeft, east = boxRight;
    if (perAlongY != 0) {
      const first = (down * alongX - least) * perAlongY, second = (down * alongX - most) * perAlongY;
      west = f32x4.extract_lane(f32x4.pmax(f32x4.splat(west), f32x4.pmin(f32x4.splat(first), f32x4.splat(second))), 0);
      east = f32x4.extract_lane(f32x4.pmin(f32x4.splat(east), f32x4.pmax(f32x4.splat(first), f32x4.splat(second))), 0);
    }
    const left = clampIndex(tailX + west + 0.5, width), right = clampIndex(tailX + east + 0.5, width);
    const offsets = f32x4.add(f32x4(0.5, 1.5, 2.5, 3.5), f32x4.splat(<f32>left - tailX));
    let along = f32x4.add(f32x4.mul(offsets, f32x4.splat(alongX)), f32x4.splat(down * alongY));
    let across = f32x4.sub(f32x4.splat(down * alongX), f32x4.mul(offsets, f32x4.splat(alongY)));
    for (let column = left; column < right; column += 4) {
      const share = f32x4.pmin(f32x4.pmax(f32x4.mul(along, perLength), zero), one);
      const past = f32x4.pmax(f32x4.sub(along, f32x4.splat(length)), zero);
      const aside = f32x4.sub(across, f32x4.mul(f32x4.mul(share, f32x4.sub(one, share)), f32x4.splat(4 * bow)));
      const distance = f32x4.sqrt(f32x4.add(f32x4.mul(past, past), f32x4.mul(aside, aside)));
      const edge = f32x4.add(f32x4.mul(share, f32x4.splat((1 - TAIL_WIDTH) * radius)), f32x4.splat(TAIL_WIDTH * radius + 0.5));
      const cover = f32x4.pmin(f32x4.pmax(f32x4.sub(edge, distance), zero), one);
      const square = f32x4.mul(share, share), fourth = f32x4.mul(square, square);
      const flare = f32x4.mul(f32x4.mul(fourth, fourth), f32x4.splat(32767 * HEAD_FLARE));
      const glow = f32x4.add(f32x4.mul(square, f32x4.splat(32767 * (1 - HEAD_FLARE))), flare);
      const weights = toWhole(f32x4.mul(cover, glow));
      addWeighted(at(column, row), at(column + 2, row), color, i16x8.narrow_i32x4_s(weights, weights));
      along = f32x4.add(along, f32x4.splat(4 * alongX));
      across = f32x4.sub(across, f32x4.splat(4 * alongY));
    }
  }
}

/** Halves a box, out to whole vectors. */
export function halve(left: i32, top: i32, right: i32, bottom: i32): void {
  for (let y = top; y < bottom; y++) {
    for (let address = at(left & ~3, y), end = at(right, y); address < end; address += 32) {
      v128.store(address, i16x8.shr_u(v128.load(address), 1));
      v128.store(address, i16x8.shr_u(v128.load(address, 16), 1), 16);
    }
  }
}

/** What is left of `room`, in 8.7 fixed point, under light `x`: (1 − x)⁸, which is about e^−8x. */
@inline function unlit(amount: v128, exposure: v128, room: v128, dither: v128): v128 {
  let left = v128.xor(times(amount, exposure), i16x8.splat(32767));
  left = times(left, left);
  left = times(left, left);
  left = times(left, left);
  return i16x8.shr_u(i16x8.add(times(left, room), dither), 7);
}

@inline function toneMapRows(
  pixels: usize, left: i32, top: i32, right: i32, bottom: i32,
  exposure: v128, background: i32, flip: v128, isOverPixels: bool,
): void {
  const plain = i16x8.shl(i16x8.extend_low_i8x16_u(v128.xor(i32x4.splat(background), flip)), 7);
  for (let y = top; y < bottom; y++) {
    // An ordered dither, which starts high enough to make up the rounding where there is no light.
    const rank = (y & 1) * 3 + (y >> 1 & 1) * 2;
    const first = v128.and(i16x8.add(i16x8(0, 0, 0, 0, 4, 4, 4, 4), i16x8.splat(<i16>rank)), i16x8.splat(7));
    const west = i16x8.add(i16x8.mul(first, i16x8.splat(15)), i16x8.splat(14));
    const east = i16x8.add(i16x8.mul(v128.xor(first, i16x8.splat(2)), i16x8.splat(15)), i16x8.splat(14));
    let to = pixels + 4 * <usize>(y * width + left), from = at(left, y);
    for (const end = pixels + 4 * <usize>(y * width + right); to < end; to += 16, from += 32) {
      let westRoom = plain, eastRoom = plain;
      if (isOverPixels) {
        const room = v128.xor(v128.load(to), flip);
        westRoom = i16x8.shl(i16x8.extend_low_i8x16_u(room), 7);
        eastRoom = i16x8.shl(i16x8.extend_high_i8x16_u(room), 7);
      }
      const shown = i8x16.narrow_i16x8_u(
        unlit(v128.load(from), exposure, westRoom, west),
        unlit(v128.load(from, 16), exposure, eastRoom, east),
      );
      storeUpTo(to, end, v128.or(v128.xor(flip, shown), i32x4.splat(0xff000000)));
    }
  }
}

/**
 * Shows a box of light, whose left is a multiple of 4, on a background or over the pixels as they
 * are. Light closes the gap to white, or to black if it subtracts.
 */
export function toneMap(
  pixels: usize, left: i32, top: i32, right: i32, bottom: i32,
  exposure: f32, background: i32, isSubtractive: bool, isOverPixels: bool,
): void {
  const gain = i16x8.splat(<i16><i32>(exposure * 32767)), flip = i32x4.splat(isSubtractive ? 0 : -1);
  if (isOverPixels) toneMapRows(pixels, left, top, right, bottom, gain, background, flip, true);
  else toneMapRows(pixels, left, top, right, bottom, gain, background, flip, false);
}
