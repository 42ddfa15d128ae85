// Turns a picture of light, as light.as describes it, into pixels. shaders/glsl/tone_map.ts does the same.

import { times } from "./amounts";
import { storeUpTo } from "./vectors";

let light: usize = 0, width: i32 = 0, stride: usize = 0;
/** The soft layer, with a texel for every four by four pixels. Its address is 0 until it is in use. */
let soft: usize = 0, softStride: usize = 0;

export function attach(address: usize, columns: i32, rowBytes: usize): void {
  light = address;
  width = columns;
  stride = rowBytes;
}

@inline function at(x: i32, y: i32): usize {
  return light + <usize>y * stride + (<usize>x << 3);
}

export function attachSoft(address: usize, rowBytes: usize): void {
  soft = address;
  softStride = rowBytes;
}

/**
 * The tone curve. `room` is a pixel's distance from white in 8.7 fixed point. Light `x` multiplies
 * that distance by (1 − x)⁸, which is about e^−8x.
 */
@inline function unlit(amount: v128, exposure: v128, full: v128, room: v128, dither: v128): v128 {
  let left = v128.xor(times(amount, exposure), full);
  left = times(left, left);
  left = times(left, left);
  left = times(left, left);
  return i16x8.shr_u(i16x8.add(times(left, room), dither), 7);
}

/** A texel of the soft layer, blended with the texel below it, in both halves of a vector. */
@inline function softAt(texel: usize, rowBytes: usize, down: v128): v128 {
  const above = v128.load64_splat(texel);
  return i16x8.add(above, times(i16x8.sub(v128.load64_splat(texel + rowBytes), above), down));
}

@inline function toneMapRows(
  pixels: usize, left: i32, top: i32, right: i32, bottom: i32,
  exposure: v128, background: i32, flip: v128, isOverPixels: bool, hasSoft: bool,
): void {
  const plain = i16x8.shl(i16x8.extend_low_i8x16_u(v128.xor(i32x4.splat(background), flip)), 7);
  // V8 would build a constant vector anew for every pixel, so these two are made from a variable.
  const full = i16x8.shr_u(i16x8.eq(exposure, exposure), 1);
  // The first two of four pixels are an eighth and three eighths of the way to the next texel.
  const westShares = v128.and(full, i16x8(4096, 4096, 4096, 4096, 12288, 12288, 12288, 12288));
  const softRowBytes = softStride;
  for (let y = top; y < bottom; y++) {
    // An ordered dither. Its minimum offsets the rounding error, so that unlit pixels keep their
    // colour.
    const rank = (y & 1) * 3 + (y >> 1 & 1) * 2;
    const first = v128.and(i16x8.add(i16x8(0, 0, 0, 0, 4, 4, 4, 4), i16x8.splat(<i16>rank)), i16x8.splat(7));
    const west = i16x8.add(i16x8.mul(first, i16x8.splat(15)), i16x8.splat(14));
    const east = i16x8.add(i16x8.mul(v128.xor(first, i16x8.splat(2)), i16x8.splat(15)), i16x8.splat(14));
    let to = pixels + 4 * <usize>(y * width + left), from = at(left, y);
    // Each four pixels lie between two texels of the soft layer, and between two of its rows.
    const down = i16x8.splat(<i16>(4096 + 8192 * (y & 3)));
    let texel = soft + <usize>((y >> 2) + 1) * softRowBytes + <usize>(2 * left + 8);
    let start = hasSoft ? softAt(texel, softRowBytes, down) : down;
    for (const end = pixels + 4 * <usize>(y * width + right); to < end; to += 16, from += 32, texel += 8) {
      let westLight = v128.load(from), eastLight = v128.load(from, 16);
      if (hasSoft) {
        const next = softAt(texel + 8, softRowBytes, down), slope = i16x8.sub(next, start);
        const western = i16x8.add(start, times(slope, westShares));
        westLight = i16x8.add_sat_s(westLight, western);
        eastLight = i16x8.add_sat_s(eastLight, i16x8.add(western, i16x8.shr_s(slope, 1)));
        start = next;
      }
      // A fast path: large parts of most pictures have too little light to show.
      if (!v128.any_true(i16x8.shr_u(v128.or(westLight, eastLight), 2))) {
        if (!isOverPixels) storeUpTo(to, end, i32x4.splat(background));
        continue;
      }
      let westRoom = plain, eastRoom = plain;
      if (isOverPixels) {
        const room = v128.xor(v128.load(to), flip);
        westRoom = i16x8.shl(i16x8.extend_low_i8x16_u(room), 7);
        eastRoom = i16x8.shl(i16x8.extend_high_i8x16_u(room), 7);
      }
      const shown = i8x16.narrow_i16x8_u(
        unlit(westLight, exposure, full, westRoom, west),
        unlit(eastLight, exposure, full, eastRoom, east),
      );
      storeUpTo(to, end, v128.xor(flip, shown));
    }
  }
}

/**
 * Tone-maps a box of light onto a background, or onto the existing pixels. `left` is a multiple of
 * 4. Light moves a pixel towards white, or towards black if it is subtractive.
 */
export function toneMap(
  pixels: usize, left: i32, top: i32, right: i32, bottom: i32,
  exposure: f32, background: i32, isSubtractive: bool, isOverPixels: bool,
): void {
  // The fourth channel gets no exposure, so the pixels stay opaque.
  const gain = i64x2.shr_u(i16x8.splat(<i16><i32>(exposure * 32767)), 16), flip = i32x4.splat(isSubtractive ? 0 : -1);
  // Constant arguments give the common cases a loop of their own, free of branches.
  if (isOverPixels) toneMapRows(pixels, left, top, right, bottom, gain, background, flip, true, soft != 0);
  else if (soft != 0) toneMapRows(pixels, left, top, right, bottom, gain, background, flip, false, true);
  else toneMapRows(pixels, left, top, right, bottom, gain, background, flip, false, false);
}
