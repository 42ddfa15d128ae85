// Moves massless grains under the bodies' law, four at a time.
//
// Memory starts with one f32 column for each of the grains' fields. A column is `column` bytes long,
// which is a whole number of vectors. An attractor is an x, a y, a mass and a gap.

/** Up close a body pulls as a ball of this radius would, so that no grain is flung away. */
export const SOFTENING: f32 = 30;

@inline function square(x: v128, y: v128): v128 {
  return f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y));
}

@inline function moveAll(
  column: usize, first: usize, end: usize, threshold: f32, keep: f32, linear: bool,
): void {
  const threshold2 = f32x4.splat(threshold * threshold), kept = f32x4.splat(keep);
  const softening2 = f32x4.splat(SOFTENING * SOFTENING);
  for (let i: usize = 0; i < column; i += 16) {
    const x = v128.load(i), y = v128.load(i + column);
    let vx = v128.load(i + 2 * column), vy = v128.load(i + 3 * column);
    for (let body = first; body < end; body += 16) {
      const dx = f32x4.sub(v128.load32_splat(body), x), dy = f32x4.sub(v128.load32_splat(body, 4), y);
      const squared = square(dx, dy), soft = f32x4.add(squared, softening2);
      let pull = v128.load32_splat(body, 8);
      if (!linear) pull = f32x4.div(pull, f32x4.mul(soft, f32x4.sqrt(soft)));
      pull = v128.xor(pull, i32x4.shl(f32x4.lt(squared, threshold2), 31));
      vx = f32x4.add(vx, f32x4.mul(dx, pull));
      vy = f32x4.add(vy, f32x4.mul(dy, pull));
    }
    vx = f32x4.mul(vx, kept);
    vy = f32x4.mul(vy, kept);
    v128.store(i, f32x4.add(x, vx));
    v128.store(i + column, f32x4.add(y, vy));
    v128.store(i + 2 * column, vx);
    v128.store(i + 3 * column, vy);
  }
}

export function move(column: usize, first: usize, end: usize, threshold: f32, keep: f32, linear: bool): void {
  // Constant arguments give each law a loop of its own, free of branches.
  if (linear) moveAll(column, first, end, threshold, keep, true);
  else moveAll(column, first, end, threshold, keep, false);
}
