// Scales a picture with a tent filter, one output row at a time: `addRow` accumulates weighted
// source rows, and `finishRow` filters their sum horizontally.

/**
 * The longest row, in pixels. A row of pixels is at address 0, and the sums (four f32 per pixel)
 * are at `SUMS`.
 */
export const MAX_ROW: usize = 65536;
export const SUMS: usize = 262144;

export function addRow(width: i32, weight: f32): void {
  for (let x: usize = 0; x < <usize>width; x++) {
    const pixel = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(4 * x)));
    v128.store(16 * x, f32x4.add(v128.load(16 * x, SUMS), f32x4.mul(pixel, f32x4.splat(weight))), SUMS);
  }
}

/**
 * Filters the sums into a row of `length` pixels, then clears the sums. `total` is the sum of the
 * rows' weights.
 */
export function finishRow(width: i32, length: i32, total: f32): void {
  const pace = <f64>width / length, reach = max(pace, 1);
  for (let to = 0; to < length; to++) {
    const center = (to + 0.5) * pace - 0.5, last = min(<i32>(center + reach), width - 1);
    let sum = f32x4.splat(0), weights: f32 = 0;
    for (let from = max(<i32>(center - reach + 1), 0); from <= last; from++) {
      const weight = <f32>(reach - abs(from - center));
      sum = f32x4.add(sum, f32x4.mul(v128.load(16 * from, SUMS), f32x4.splat(weight)));
      weights += weight;
    }
    const levels = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.div(sum, f32x4.splat(weights * total))));
    const halves = i16x8.narrow_i32x4_s(levels, levels);
    v128.store32_lane(4 * to, i8x16.narrow_i16x8_u(halves, halves), 0);
  }
  memory.fill(SUMS, 0, 16 * width);
}
