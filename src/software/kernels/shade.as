// Dims a picture through a very soft mask, several times faster than a magnified sprite would.

import { storeUpTo } from "./vectors";

let pixels: usize = 0, width: i32 = 0;

export function attach(address: usize, columns: i32): void {
  pixels = address;
  width = columns;
}

@inline function at(x: i32, y: i32): usize {
  return pixels + 4 * <usize>(y * width + x);
}

/** Each byte of four pixels times its pixel's weight, rounded down. `weights` holds each weight twice, in 256ths. */
@inline function weighted(four: v128, weights: v128, lowBytes: v128): v128 {
  const even = i16x8.shr_u(i16x8.mul(v128.and(four, lowBytes), weights), 8);
  return v128.or(even, v128.andnot(i16x8.mul(i16x8.shr_u(four, 8), weights), lowBytes));
}

/**
 * Takes four pixels towards a colour. Distances are rounded down, so a pixel that already has nearly
 * that colour stays exactly as it is.
 */
@inline function towards(four: v128, target: v128, weights: v128, lowBytes: v128, isBlack: bool): v128 {
  if (isBlack) return i8x16.sub(four, weighted(v128.xor(four, target), weights, lowBytes));
  const up = i8x16.sub_sat_u(target, four), down = i8x16.sub_sat_u(four, target);
  const steps = weighted(v128.or(up, down), weights, lowBytes);
  return i8x16.sub(i8x16.add(four, i8x16.min_u(steps, up)), i8x16.min_u(steps, down));
}

/** A mask's opacity `down` sixteenths below one of its pixels, times `opacity`, in 1024ths. */
@inline function maskWeight(texel: usize, stride: usize, down: i32, opacity: i32): i32 {
  return (<u32>load<u8>(texel) * (16 - down) + <u32>load<u8>(texel + stride) * down) * opacity / 1016;
}

@inline function shadeRows(
  left: i32, top: i32, right: i32, bottom: i32,
  mask: usize, maskWidth: i32, maskX: i32, maskY: i32, target: v128, opacity: i32, isBlack: bool,
): void {
  const stride = 4 * <usize>maskWidth;
  // V8 would build a constant vector anew for every pixel, so these two are made from a variable.
  const lowBytes = i16x8.shr_u(i16x8.eq(target, target), 8);
  const columns = v128.and(lowBytes, i16x8(0, 0, 1, 1, 2, 2, 3, 3));
  for (let y = top; y < bottom; y++) {
    const down = (y - maskY) & 15, end = at(right, y);
    let texel = mask + stride * ((y - maskY) >> 4) + 4 * <usize>((left - maskX) >> 4);
    let cell = at(left, y);
    for (; cell + 64 <= end; cell += 64, texel += 4) {
      const a = v128.load(cell), b = v128.load(cell, 16), c = v128.load(cell, 32), d = v128.load(cell, 48);
      const differences = v128.or(v128.or(v128.xor(a, target), v128.xor(b, target)), v128.or(v128.xor(c, target), v128.xor(d, target)));
      // Much of most scenes is bare background, which the mask would not change.
      if (!v128.any_true(differences)) continue;
      const first = maskWeight(texel, stride, down, opacity);
      const slope = i16x8.splat(<i16>(maskWeight(texel + 4, stride, down, opacity) - first)), advance = i16x8.shl(slope, 2);
      let sums = i16x8.add(i16x8.splat(<i16>(first << 4)), i16x8.mul(slope, columns));
      v128.store(cell, towards(a, target, i16x8.shr_u(sums, 6), lowBytes, isBlack));
      v128.store(cell, towards(b, target, i16x8.shr_u(sums = i16x8.add(sums, advance), 6), lowBytes, isBlack), 16);
      v128.store(cell, towards(c, target, i16x8.shr_u(sums = i16x8.add(sums, advance), 6), lowBytes, isBlack), 32);
      v128.store(cell, towards(d, target, i16x8.shr_u(i16x8.add(sums, advance), 6), lowBytes, isBlack), 48);
    }
    // The picture's last cell may be cut short.
    for (let column = 0; cell < end; cell += 16, column += 4) {
      const first = maskWeight(texel, stride, down, opacity), rise = maskWeight(texel + 4, stride, down, opacity) - first;
      const sums = i16x8.add(i16x8.splat(<i16>((first << 4) + rise * column)), i16x8.mul(i16x8.splat(<i16>rise), columns));
      storeUpTo(cell, end, towards(v128.load(cell), target, i16x8.shr_u(sums, 6), lowBytes, isBlack));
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
  // Black is the usual background, and needs only half the arithmetic.
  if (color == 0) shadeRows(left, top, right, bottom, mask, maskWidth, maskX, maskY, target, opacity, true);
  else shadeRows(left, top, right, bottom, mask, maskWidth, maskX, maskY, target, opacity, false);
}
