// Basic operations on a canvas's pixels: fills, and sprites with bilinear filtering as on a GPU.

import { times } from "./amounts";
import { lerp, storeUpTo } from "./vectors";

/**
 * A revealed sprite starts to show at a grain coverage of `FIRST_COVER`, and is opaque at
 * `FULL_COVER`.
 */
export const FIRST_COVER: f32 = 0.22;
export const FULL_COVER: f32 = 0.95;
/** A band of light shifts this many pixels to the right for each pixel up. */
export const SLANT: f32 = 0.45;

let pixels: usize = 0, width: i32 = 0;
/** The address of a light buffer whose fourth channel (coverage) masks `blit`, or 0 for no mask. */
let cover: usize = 0, coverStride: usize = 0;
/**
 * In order: `FIRST_COVER`, the range from there to `FULL_COVER`, 256 / range in Q15, and the
 * minimum opacity in 256ths.
 */
let firstCover = i16x8.splat(0), coverRange = i16x8.splat(0), perCover = i16x8.splat(0), leastCover = i16x8.splat(0);
/** The band that masks `blit`: its x on the first row, and 1 / its half-width (0 for no band). */
let bandAt: f32 = 0, perReach: f32 = 0;

/** `unit` is the channel value that stands for a coverage of 1. */
export function setCover(address: usize, rowBytes: usize, unit: f32, least: f32): void {
  const range = (FULL_COVER - FIRST_COVER) * unit;
  cover = address;
  coverStride = rowBytes;
  firstCover = i16x8.splat(<i16><i32>(FIRST_COVER * unit));
  coverRange = i16x8.splat(<i16><i32>range);
  perCover = i16x8.splat(<i16><i32>(<f32>(256 * 32768) / range));
  leastCover = i16x8.splat(<i16><i32>(least * 256));
}

export function setBand(x: f32, inverseReach: f32): void {
  bandAt = x;
  perReach = inverseReach;
}

export function attach(address: usize, columns: i32): void {
  pixels = address;
  width = columns;
}

@inline function at(x: i32, y: i32): usize {
  return pixels + 4 * <usize>(y * width + x);
}

export function fill(left: i32, top: i32, right: i32, bottom: i32, pixel: i32): void {
  for (let y = top; y < bottom; y++) {
    for (let to = at(left, y), end = at(right, y); to < end; to += 16) storeUpTo(to, end, i32x4.splat(pixel));
  }
}

/** Two premultiplied pixels over two opaque ones, with 16 bits a channel. */
@inline function over(source: v128, beneath: v128): v128 {
  const rest = i16x8.sub(i16x8.splat(256), alphas(source));
  return i16x8.add(source, i16x8.shr_u(i16x8.mul(beneath, rest), 8));
}

@inline function layOver(to: usize, end: usize, first: v128, second: v128): void {
  const beneath = v128.load(to);
  const four = i8x16.narrow_i16x8_u(
    over(first, i16x8.extend_low_i8x16_u(beneath)),
    over(second, i16x8.extend_high_i8x16_u(beneath)),
  );
  storeUpTo(to, end, v128.or(four, i32x4.splat(0xff000000)));
}

@inline function twice(pixel: i32): v128 {
  return i16x8.extend_low_i8x16_u(i32x4.splat(pixel));
}

/** Lays a translucent pixel over a box. */
export function veil(left: i32, top: i32, right: i32, bottom: i32, pixel: i32): void {
  const source = twice(pixel);
  for (let y = top; y < bottom; y++) {
    for (let to = at(left, y), end = at(right, y); to < end; to += 16) layOver(to, end, source, source);
  }
}

/** The two pixels at an address, each blended with its neighbours to the east and the south. */
@inline function filtered(from: usize, stride: usize, across: v128, down: v128): v128 {
  const upper = lerp(v128.load8x8_u(from), v128.load8x8_u(from, 4), across);
  return lerp(upper, lerp(v128.load8x8_u(from + stride), v128.load8x8_u(from + stride, 4), across), down);
}

@inline function alphas(pair: v128): v128 {
  return v128.shuffle<u16>(pair, pair, 3, 3, 3, 3, 7, 7, 7, 7);
}

/** Multiplies a tint by the coverage mask or the band mask, for the pixels at `x` and `x + 1`. */
@inline function masked(tint: v128, x: i32, y: i32): v128 {
  if (cover != 0) {
    const past = i16x8.sub_sat_u(alphas(v128.load(cover + y * coverStride + 8 * x)), firstCover);
    const half = i16x8.shl(i16x8.max_u(times(i16x8.min_u(past, coverRange), perCover), leastCover), 6);
    return times(tint, i16x8.add_sat_s(half, half));
  }
  const off = (<f32>x + SLANT * <f32>y - bandAt) * perReach, rest = max<f32>(1 - off * off, 0);
  return times(tint, i16x8.splat(<i16><i32>(rest * rest * 32767)));
}

@inline function tinted(pair: v128, tint: v128, isSilhouette: bool): v128 {
  return i16x8.shr_u(i16x8.mul(isSilhouette ? alphas(pair) : pair, tint), 8);
}

/** `blit` for a sprite whose pixels lie exactly on the canvas's, as words and logos do once they are held. */
@inline function blitAligned(left: i32, top: i32, right: i32, bottom: i32, row: usize, stride: usize, tint: v128): void {
  for (let y = top; y < bottom; y++, row += stride) {
    for (let to = at(left, y), end = at(right, y), from = row; to < end; to += 16, from += 16) {
      const four = v128.load(from);
      if (!v128.any_true(four)) continue;
      layOver(to, end, tinted(i16x8.extend_low_i8x16_u(four), tint, false), tinted(i16x8.extend_high_i8x16_u(four), tint, false));
    }
  }
}

/**
 * Blends a sprite, tinted by `pixel`, over a box. `u` and `v` are the sprite coordinates of the
 * box's corner, and `pace` is their increment per pixel, all in 16.16 fixed point.
 */
export function blit(
  left: i32, top: i32, right: i32, bottom: i32,
  sprite: usize, spriteWidth: i32, u: i32, v: i32, pace: i32, pixel: i32, isSilhouette: bool,
): void {
  const stride = 4 * <usize>spriteWidth, tint = i16x8.add(twice(pixel), i16x8.splat(1));
  const across = i16x8.splat(<i16>(u >> 8 & 255)), isAligned = ((u | v) & 0xff00) == 0;
  const isMasked = cover != 0 || perReach != 0;
  if (isAligned && pace == 1 << 16 && !isMasked && !isSilhouette) {
    blitAligned(left, top, right, bottom, sprite + stride * (v >> 16) + 4 * (u >> 16), stride, tint);
    return;
  }
  for (let y = top; y < bottom; y++, v += pace) {
    const row = sprite + stride * (v >> 16), down = i16x8.splat(<i16>(v >> 8 & 255)), end = at(right, y);
    if (pace != 1 << 16) {
      for (let to = at(left, y), x = left, place = u; to < end; to += 4, x++, place += pace) {
        const one = tinted(filtered(row + 4 * (place >> 16), stride, i16x8.splat(<i16>(place >> 8 & 255)), down), isMasked ? masked(tint, x, y) : tint, isSilhouette);
        layOver(to, to + 4, one, one);
      }
      continue;
    }
    for (let to = at(left, y), x = left, from = row + 4 * (u >> 16); to < end; to += 16, x += 4, from += 16) {
      const upper = v128.or(v128.load(from), v128.load(from, 4));
      if (!v128.any_true(v128.or(upper, v128.or(v128.load(from + stride), v128.load(from + stride, 4))))) continue;
      const first = isAligned ? v128.load8x8_u(from) : filtered(from, stride, across, down);
      const second = isAligned ? v128.load8x8_u(from, 8) : filtered(from + 8, stride, across, down);
      const firstTint = isMasked ? masked(tint, x, y) : tint, secondTint = isMasked ? masked(tint, x + 2, y) : tint;
      layOver(to, end, tinted(first, firstTint, isSilhouette), tinted(second, secondTint, isSilhouette));
    }
  }
}

/**
 * Cross-fades `count` pixels in place: a `weight` of 0 gives the picture at `other`, and 256 the
 * canvas.
 */
export function fadeFrom(other: usize, count: i32, weight: i32): void {
  const share = i16x8.splat(<i16>weight);
  for (let to = pixels, end = pixels + 4 * <usize>count; to < end; to += 16, other += 16) {
    const first = lerp(v128.load8x8_u(other), v128.load8x8_u(to), share);
    v128.store(to, i8x16.narrow_i16x8_u(first, lerp(v128.load8x8_u(other, 8), v128.load8x8_u(to, 8), share)));
  }
}

/** Copies a box to the same place in another picture, whose bytes are red, green, blue, alpha. */
export function copyAsRgba(left: i32, top: i32, right: i32, bottom: i32, target: usize): void {
  for (let y = top; y < bottom; y++) {
    for (let from = at(left, y), end = at(right, y); from < end; from += 16) {
      const four = v128.load(from);
      v128.store(from - pixels + target, v128.shuffle<u8>(four, four, 2, 1, 0, 3, 6, 5, 4, 7, 10, 9, 8, 11, 14, 13, 12, 15));
    }
  }
}
