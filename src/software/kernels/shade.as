// Dims a picture through a very soft mask, several times faster than a magnified sprite would.

import { times } from "./amounts";
import { storeUpTo } from "./vectors";

let pixels: usize = 0, width: i32 = 0;

export function attach(address: usize, columns: i32): void {
  pixels = address;
  width = columns;
}

@inline function at(x: i32, y: i32): usize {
  return pixels + 4 * <usize>(y * width + x);
}

/** Takes four pixels towards opaque black. `weights` holds each pixel's weight twice, in Q15. */
@inline function towardsBlack(four: v128, black: v128, weights: v128, lowBytes: v128): v128 {
  const distances = v128.xor(four, black);
  const odd = i16x8.shl(times(i16x8.shr_u(distances, 8), weights), 8);
  return i8x16.sub(four, v128.or(times(v128.and(distances, lowBytes), weights), odd));
}

/**
 * Takes four pixels towards any colour. That colour has been through premultiplying, so it may be a
 * little off the background's. Distances are therefore rounded down, which leaves the background as it is.
 */
@inline function towards(four: v128, target: v128, weights: v128, lowBytes: v128): v128 {
  const up = i8x16.sub_sat_u(target, four), down = i8x16.sub_sat_u(four, target);
  const distances = v128.or(up, down), in256ths = i16x8.shr_u(weights, 7);
  const even = i16x8.shr_u(i16x8.mul(v128.and(distances, lowBytes), in256ths), 8);
  const steps = v128.or(even, v128.andnot(i16x8.mul(i16x8.shr_u(distances, 8), in256ths), lowBytes));
  return i8x16.sub(i8x16.add(four, i8x16.min_u(steps, up)), i8x16.min_u(steps, down));
}

@inline function shaded(four: v128, target: v128, weights: v128, lowBytes: v128, isBlack: bool): v128 {
  return isBlack ? towardsBlack(four, target, weights, lowBytes) : towards(four, target, weights, lowBytes);
}

/** The weight between one of the mask's pixels and the pixel below, in 2048ths. */
@inline function weightAt(texel: usize, stride: usize, upperGain: i32, lowerGain: i32): i32 {
  return <i32>load<u8>(texel) * upperGain + <i32>load<u8>(texel + stride) * lowerGain >> 15;
}

@inline function shadeRows(
  left: i32, top: i32, right: i32, bottom: i32,
  mask: usize, maskWidth: i32, maskX: i32, maskY: i32, target: v128, opacity: i32, isBlack: bool,
): void {
  // With this gain, full opacity and an opaque mask give the weight 2047.
  const stride = 4 * <usize>maskWidth, gain = opacity * 129 >> 1;
  // V8 would build a constant vector anew for every pixel, so these two are made from a variable.
  const lowBytes = i16x8.shr_u(i16x8.eq(target, target), 8);
  const columns = v128.and(lowBytes, i16x8(0, 0, 1, 1, 2, 2, 3, 3));
  for (let y = top; y < bottom; y++) {
    const lowerGain = gain * (y - maskY & 15), upperGain = 16 * gain - lowerGain, end = at(right, y);
    let texel = mask + stride * (y - maskY >> 4) + 4 * <usize>(left - maskX >> 4);
    let last = weightAt(texel, stride, upperGain, lowerGain);
    for (let cell = at(left, y); cell < end; cell += 64) {
      const first = last;
      last = weightAt(texel += 4, stride, upperGain, lowerGain);
      const a = v128.load(cell), b = v128.load(cell, 16), c = v128.load(cell, 32), d = v128.load(cell, 48);
      const differences = v128.or(v128.or(v128.xor(a, target), v128.xor(b, target)), v128.or(v128.xor(c, target), v128.xor(d, target)));
      // Much of most scenes is bare background, which the mask would not change.
      if (!v128.any_true(differences)) continue;
      const slope = i16x8.splat(<i16>(last - first)), advance = i16x8.shl(slope, 2);
      let weights = i16x8.add(i16x8.splat(<i16>(first << 4)), i16x8.mul(slope, columns));
      if (cell + 64 > end) {
        for (let to = cell; to < end; to += 16, weights = i16x8.add(weights, advance)) {
          storeUpTo(to, end, shaded(v128.load(to), target, weights, lowBytes, isBlack));
        }
        break;
      }
      v128.store(cell, shaded(a, target, weights, lowBytes, isBlack));
      v128.store(cell, shaded(b, target, weights = i16x8.add(weights, advance), lowBytes, isBlack), 16);
      v128.store(cell, shaded(c, target, weights = i16x8.add(weights, advance), lowBytes, isBlack), 32);
      v128.store(cell, shaded(d, target, i16x8.add(weights, advance), lowBytes, isBlack), 48);
    }
  }
}

/**
 * Blends a box towards a colour, through a mask that is magnified 16 times. The mask's first pixel
 * is at `maskX`, `maskY`. Those two and `left` are multiples of 16.
 */
export function shade(
  left: i32, top: i32, right: i32, bottom: i32,
  mask: usize, maskWidth: i32, maskX: i32, maskY: i32, color: i32, opacity: i32,
): void {
  const target = i32x4.splat(color | 0xff000000);
  // Black is the usual background, and needs less arithmetic.
  if (color == 0) shadeRows(left, top, right, bottom, mask, maskWidth, maskX, maskY, target, opacity, true);
  else shadeRows(left, top, right, bottom, mask, maskWidth, maskX, maskY, target, opacity, false);
}
