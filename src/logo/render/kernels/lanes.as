// Arithmetic on vectors that hold a triangle's three corners, or a pixel's channels or samples.

@inline export function lane(values: v128, index: u8): f32 {
  return index == 0 ? f32x4.extract_lane(values, 0) : index == 1 ? f32x4.extract_lane(values, 1) : f32x4.extract_lane(values, 2);
}

@inline export function scaled(values: v128, by: f32): v128 {
  return f32x4.mul(values, f32x4.splat(by));
}

@inline export function offset(values: v128, by: f32): v128 {
  return f32x4.add(values, f32x4.splat(by));
}

@inline export function clamped(values: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(f32x4.pmax(low, values), high);
}

@inline export function share(values: v128): v128 {
  return clamped(values, f32x4.splat(0), f32x4.splat(1));
}

@inline export function mixed(from: v128, to: v128, weight: f32): v128 {
  return f32x4.add(from, scaled(f32x4.sub(to, from), weight));
}

@inline export function least(values: v128): i32 {
  return min(min(i32x4.extract_lane(values, 0), i32x4.extract_lane(values, 1)), i32x4.extract_lane(values, 2));
}

@inline export function greatest(values: v128): i32 {
  return max(max(i32x4.extract_lane(values, 0), i32x4.extract_lane(values, 1)), i32x4.extract_lane(values, 2));
}

@inline export function widened(bytes: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
}

/** Samples a texture with bilinear filtering. `u` and `v` are in 1/256 of a texel. */
@inline export function texelAt(texture: usize, widthBits: i32, heightBits: i32, u: i32, v: i32): v128 {
  const columns = (1 << widthBits) - 1, rows = (1 << heightBits) - 1;
  const west = (u >> 8 & columns) << 2, east = ((u >> 8) + 1 & columns) << 2;
  const upper = texture + ((v >> 8 & rows) << widthBits + 2), lower = texture + (((v >> 8) + 1 & rows) << widthBits + 2);
  const above = i16x8.extend_low_i8x16_u(v128.load32_lane(upper + east, v128.load32_zero(upper + west), 1));
  const below = i16x8.extend_low_i8x16_u(v128.load32_lane(lower + east, v128.load32_zero(lower + west), 1));
  const pair = i16x8.add(above, i16x8.q15mulr_sat_s(i16x8.sub(below, above), i16x8.splat(<i16>((v & 255) << 7))));
  const across = i16x8.sub(v128.shuffle<u32>(pair, pair, 2, 3, 2, 3), pair);
  const texel = i16x8.add(pair, i16x8.q15mulr_sat_s(across, i16x8.splat(<i16>((u & 255) << 7))));
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(texel));
}

/** Composites `source`, which is four copies of one premultiplied pixel, over four samples. */
@inline export function over(source: v128, beneath: v128): v128 {
  const rest = i16x8.splat(<i16>((255 - <i32>i8x16.extract_lane_u(source, 3)) * 32767 / 255));
  const low = i16x8.q15mulr_sat_s(i16x8.extend_low_i8x16_u(beneath), rest);
  const high = i16x8.q15mulr_sat_s(i16x8.extend_high_i8x16_u(beneath), rest);
  return i8x16.add_sat_u(source, i8x16.narrow_i16x8_u(low, high));
}
