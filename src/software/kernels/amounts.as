// Arithmetic on amounts of light, two pixels to a vector.

/**
 * Q15 multiplication. The relaxed instruction gives the same bits, since no factor is ever -32768.
 */
@inline export function times(a: v128, b: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? i16x8.relaxed_q15mulr_s(a, b) : i16x8.q15mulr_sat_s(a, b);
}

@inline export function addPair(address: usize, pair: v128): void {
  v128.store(address, i16x8.add_sat_s(v128.load(address), pair));
}

/**
 * Rounds floats from 0 to 2²² to integers by adding 2²³, at a third of the cost of a conversion.
 */
@inline export function toWhole(values: v128): v128 {
  return v128.and(f32x4.add(values, f32x4.splat(8388608)), i32x4.splat(0x3fffff));
}

/**
 * Adds a colour to two pairs of pixels, each pixel scaled by one of the first four 16-bit weights.
 */
@inline export function addWeighted(first: usize, second: usize, tint: v128, weights: v128): void {
  const doubled = v128.shuffle<u16>(weights, weights, 0, 0, 1, 1, 2, 2, 3, 3);
  addPair(first, times(tint, v128.shuffle<u32>(doubled, doubled, 0, 0, 1, 1)));
  addPair(second, times(tint, v128.shuffle<u32>(doubled, doubled, 2, 2, 3, 3)));
}
