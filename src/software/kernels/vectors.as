// Helpers shared by the kernels that paint pixels.

/** Stores four pixels, or those of them that come before `end`. */
@inline export function storeUpTo(to: usize, end: usize, four: v128): void {
  if (to + 16 > end) {
    four = v128.bitselect(four, v128.load(to), i32x4.lt_s(i32x4(0, 4, 8, 12), i32x4.splat(<i32>(end - to))));
  }
  v128.store(to, four);
}

/**
 * Interpolates 16-bit channels, with `weight` from 0 to 256. The difference may wrap, but the sum
 * wraps back.
 */
@inline export function lerp(from: v128, to: v128, weight: v128): v128 {
  return i16x8.shr_u(i16x8.add(i16x8.shl(from, 8), i16x8.mul(i16x8.sub(to, from), weight)), 8);
}

/**
 * Reads a range of memory into the cache, in order. A loop that runs down columns or along steep
 * lines would otherwise wait for memory at each row.
 */
export function prefetchRange(start: usize, end: usize): void {
  let sum = 0;
  for (let address = start; address < end; address += 64) sum += load<i32>(address);
  // This store changes nothing. It depends on the sum, so the compilers have to keep the loads.
  if (sum == 1) store<i32>(start, load<i32>(start));
}

/** Clamps any coordinate, even NaN or an infinity, to a pixel index from 0 to `limit`. */
@inline export function clampIndex(value: f64, limit: i32): i32 {
  return value > 0 ? (value < limit ? <i32>value : limit) : 0;
}
