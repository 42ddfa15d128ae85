// The force between every pair of bodies.
//
// Memory holds one f32 column per field, each SLOTS long. The caller pads the columns with
// massless, distant bodies, so that the loops never need a scalar remainder.

export const SLOTS: usize = 10048;
const COLUMN: usize = SLOTS * 4;
const X: usize = 0;
const Y: usize = COLUMN;
const X_LOW: usize = 2 * COLUMN;
const Y_LOW: usize = 3 * COLUMN;
const MASS: usize = 4 * COLUMN;
const AX: usize = 5 * COLUMN;
const AY: usize = 6 * COLUMN;
const OVERLAPS: usize = 7 * COLUMN;

// Nearer than this, the force is so steep that rounding a position to f32 would change the result.
const CLOSE: f32 = 1.5;

@inline function sum(lanes: v128): f32 {
  return f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1) +
    f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3);
}

// Body i against every later body, four at a time; i, j and end are byte offsets. For close pairs,
// the positions' low-order parts (X_LOW, Y_LOW) are added for precision. With `wide` they are added
// for every pair, which is needed once bodies have flown far away.
@inline function row(
  i: usize, end: usize, threshold2: v128, overlap2: v128, linear: bool, wide: bool,
): void {
  const x = v128.load32_splat(i, X), y = v128.load32_splat(i, Y);
  const mass = v128.load32_splat(i, MASS);
  const one = f32x4.splat(1);
  let ax = f32x4.splat(0), ay = ax, overlaps = ax;

  for (let j = i + 4; j < end; j += 16) {
    let dx = f32x4.sub(v128.load(j, X), x);
    let dy = f32x4.sub(v128.load(j, Y), y);
    let squared = f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy));
    let overlapping = f32x4.splat(0);

    // Close pairs are rare, so a branch is cheaper than refining, masking and counting every time.
    if (wide || v128.any_true(f32x4.le(squared, f32x4.splat(CLOSE * CLOSE)))) {
      dx = f32x4.add(dx, f32x4.sub(v128.load(j, X_LOW), v128.load32_splat(i, X_LOW)));
      dy = f32x4.add(dy, f32x4.sub(v128.load(j, Y_LOW), v128.load32_splat(i, Y_LOW)));
      squared = f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy));
      overlapping = f32x4.le(squared, overlap2);
      overlaps = i32x4.sub(overlaps, overlapping);
      v128.store(j, i32x4.sub(v128.load(j, OVERLAPS), overlapping), OVERLAPS);
    }

    let pull = linear ? one : f32x4.div(one, f32x4.mul(squared, f32x4.sqrt(squared)));
    pull = v128.xor(pull, i32x4.shl(f32x4.lt(squared, threshold2), 31));
    pull = v128.andnot(pull, overlapping);

    const fx = f32x4.mul(dx, pull), fy = f32x4.mul(dy, pull);
    const otherMass = v128.load(j, MASS);
    ax = f32x4.add(ax, f32x4.mul(fx, otherMass));
    ay = f32x4.add(ay, f32x4.mul(fy, otherMass));
    v128.store(j, f32x4.sub(v128.load(j, AX), f32x4.mul(fx, mass)), AX);
    v128.store(j, f32x4.sub(v128.load(j, AY), f32x4.mul(fy, mass)), AY);
  }

  store<f32>(i, load<f32>(i, AX) + sum(ax), AX);
  store<f32>(i, load<f32>(i, AY) + sum(ay), AY);
  store<i32>(i, load<i32>(i, OVERLAPS) + <i32>sum(f32x4.convert_i32x4_s(overlaps)), OVERLAPS);
}

export function accelerate(
  count: i32, threshold: f32, overlap: f32, linear: bool, wide: bool,
): void {
  const end = <usize>count * 4;
  const threshold2 = f32x4.splat(threshold * threshold);
  const overlap2 = f32x4.splat(overlap * overlap);
  memory.fill(AX, 0, end + 16);
  memory.fill(AY, 0, end + 16);
  memory.fill(OVERLAPS, 0, end + 16);
  for (let i: usize = 0; i < end; i += 4) {
    // Constant arguments make the compiler specialise the common case into a loop without these
    // tests.
    if (linear || wide) row(i, end, threshold2, overlap2, linear, true);
    else row(i, end, threshold2, overlap2, false, false);
  }
}
