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

/**
 * Blends two pixels towards `target`. The change is rounded down, so a pixel that is already close
 * to the target stays exactly as it is.
 */
@inline function towards(pair: v128, target: v128, weights: v128): v128 {
  const up = i16x8.shr_u(i16x8.mul(i16x8.sub_sat_u(target, pair), weights), 8);
  return i16x8.sub(i16x8.add(pair, up), i16x8.shr_u(i16x8.mul(i16x8.sub_sat_u(pair, target), weights), 8));
}

/** A mask's opacity `down` sixteenths below one of its pixels, times `opacity`, in 1024ths. */
@inline function maskWeight(texel: usize, stride: usize, down: i32, opacity: i32): i32 {
  return (<i32>load<u8>(texel) * (16 - down) + <i32>load<u8>(texel + stride) * down) * opacity / 1016;
}

/**
 * Blends a box towards a colour, through a mask that is magnified 16 times. The mask's first pixel
 * is at `maskX`, `maskY`. Those two and `left` are multiples of 16.
 */
export function shade(
  left: i32, top: i32, right: i32, bottom: i32,
  mask: usize, maskWidth: i32, maskX: i32, maskY: i32, color: i32, opacity: i32,
): void {
  const stride = 4 * <usize>maskWidth, target = i16x8.extend_low_i8x16_u(i32x4.splat(color | 0xff000000));
  for (let y = top; y < bottom; y++) {
    const down = (y - maskY) & 15, end = at(right, y);
    let texel = mask + stride * ((y - maskY) >> 4) + 4 * <usize>((left - maskX) >> 4);
    let first = maskWeight(texel, stride, down, opacity);
    for (let cell = at(left, y); cell < end; cell += 64) {
      texel += 4;
      const last = maskWeight(texel, stride, down, opacity), slope = i16x8.splat(<i16>(last - first));
      let sums = i16x8.add(i16x8.splat(<i16>(first << 4)), i16x8.mul(slope, i16x8(0, 0, 0, 0, 1, 1, 1, 1)));
      for (let to = cell; (first | last) != 0 && to < min(cell + 64, end); to += 16) {
        const four = v128.load(to), next = i16x8.add(sums, i16x8.shl(slope, 1));
        const low = towards(i16x8.extend_low_i8x16_u(four), target, i16x8.shr_u(sums, 6));
        const high = towards(i16x8.extend_high_i8x16_u(four), target, i16x8.shr_u(next, 6));
        storeUpTo(to, end, i8x16.narrow_i16x8_u(low, high));
        sums = i16x8.add(next, i16x8.shl(slope, 1));
      }
      first = last;
    }
  }
}
