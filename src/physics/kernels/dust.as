// Moves massless grains under the bodies' force law, four at a time. shaders/glsl/move.ts does the
// same on the GPU.
//
// Memory starts with one f32 column for each of the grains' fields. A column is `column` bytes
// long, which is a whole number of vectors. An attractor is four f32: x, y, mass and padding. If
// there is wind, its waves follow the last attractor.

/** The number of waves in a wind. */
export const WAVES: usize = 6;
/** The wavelength at the front of a drop's ripples, and the width of their train. */
export const RIPPLE_LENGTH: f32 = 96;
export const RIPPLE_TRAIN: f32 = 340;
/** Up close a body pulls as a ball of this radius would, so that no grain is flung away. */
export const SOFTENING: f32 = 30;
/** The pull towards a grain's home ramps up over this share of its flight. */
export const BINDING: f32 = 0.4;
/**
 * A grain aims to be home in no fewer than `LANDING` steps. After its arrival time, that minimum
 * grows to `HEALING` steps, so that a displaced grain returns slowly.
 */
export const LANDING: f32 = 4;
export const HEALING: f32 = 36;
/** The radius and the strength of the force that pushes grains away from the pointer. */
export const GUST_RADIUS: f32 = 150;
export const GUST: f32 = 0.012;

let flight: f32 = 1, remaining: f32 = 0, remainingPerGrain: f32 = 0;
let driftX: f32 = 0, driftY: f32 = 0, pointerX: f32 = 0, pointerY: f32 = 0, pointerShare: f32 = 0;

let hasWind = false, lift: f32 = 0;

export function setWind(isBlowing: bool, upwards: f32): void {
  hasWind = isBlowing;
  lift = upwards;
}

export function setHoming(steps: f32, first: f32, perGrain: f32, x: f32, y: f32): void {
  flight = steps;
  remaining = first;
  remainingPerGrain = perGrain;
  driftX = x;
  driftY = y;
}

export function setPointer(x: f32, y: f32, share: f32): void {
  pointerX = x;
  pointerY = y;
  pointerShare = share;
}

@inline function square(x: v128, y: v128): v128 {
  return f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y));
}

/** `base + values * slope`. */
@inline function ramp(base: f32, values: v128, slope: f32): v128 {
  return f32x4.add(f32x4.splat(base), f32x4.mul(values, f32x4.splat(slope)));
}

@inline function share(values: v128): v128 {
  return f32x4.pmin(f32x4.pmax(values, f32x4.splat(0)), f32x4.splat(1));
}

/**
 * Approximates the sine of an angle in turns. The slope and the curvature are continuous, because a
 * sheet would show any jump as an edge.
 */
@inline function sine(turns: v128): v128 {
  const rest = f32x4.sub(turns, f32x4.nearest(turns)), squared = f32x4.mul(rest, rest);
  return f32x4.mul(f32x4.mul(rest, ramp(1, squared, -4)), ramp(6.2, squared, -10.63));
}

/**
 * A wave is four f32: its frequency in x and in y (turns per pixel), its phase, and its push per
 * turn.
 */
@inline function pushOf(wave: usize, x: v128, y: v128): v128 {
  const turns = f32x4.add(f32x4.mul(x, v128.load32_splat(wave)), f32x4.mul(y, v128.load32_splat(wave, 4)));
  return f32x4.mul(sine(f32x4.add(turns, v128.load32_splat(wave, 8))), v128.load32_splat(wave, 12));
}

@inline function moveAll(
  column: usize, first: usize, end: usize, threshold: f32, keep: f32, linear: bool, homing: bool,
): void {
  const threshold2 = f32x4.splat(threshold * threshold), softening2 = f32x4.splat(SOFTENING * SOFTENING);
  for (let i: usize = 0; i < column; i += 16) {
    const x = v128.load(i), y = v128.load(i + column);
    let vx = v128.load(i + 2 * column), vy = v128.load(i + 3 * column);
    let kept = f32x4.splat(keep), felt = f32x4.splat(1);
    if (homing) {
      const indices = f32x4.add(f32x4.splat(<f32>(i >> 2)), f32x4(0, 1, 2, 3));
      const left = ramp(remaining, indices, remainingPerGrain);
      const awayX = f32x4.sub(x, f32x4.splat(pointerX)), awayY = f32x4.sub(y, f32x4.splat(pointerY));
      const gust = share(ramp(pointerShare, square(awayX, awayY), -pointerShare / (GUST_RADIUS * GUST_RADIUS)));
      const hold = f32x4.mul(share(ramp(1 / BINDING, left, -1 / (BINDING * flight))), ramp(1, gust, -1));
      // Steer along the cubic that reaches home, at rest, just as the grain's time runs out.
      const healing = f32x4.pmin(ramp(0, left, -0.5), f32x4.splat(HEALING));
      const rate = f32x4.div(f32x4.splat(1), f32x4.pmax(f32x4.pmax(left, healing), f32x4.splat(LANDING)));
      const gain = f32x4.mul(hold, rate), spring = ramp(0, f32x4.mul(gain, rate), 6), damping = ramp(1, gain, -4);
      const offX = f32x4.sub(ramp(driftX, v128.load(i + 5 * column), 1), x), blown = ramp(0, gust, GUST);
      const offY = f32x4.sub(ramp(driftY, v128.load(i + 6 * column), 1), y);
      vx = f32x4.add(f32x4.mul(vx, damping), f32x4.add(f32x4.mul(offX, spring), f32x4.mul(awayX, blown)));
      vy = f32x4.add(f32x4.mul(vy, damping), f32x4.add(f32x4.mul(offY, spring), f32x4.mul(awayY, blown)));
      kept = ramp(keep, hold, 1 - keep);
      felt = ramp(1, hold, -1);
    }
    for (let body = first; body < end; body += 16) {
      const dx = f32x4.sub(v128.load32_splat(body), x), dy = f32x4.sub(v128.load32_splat(body, 4), y);
      const squared = square(dx, dy), soft = f32x4.add(squared, softening2);
      let pull = v128.load32_splat(body, 8);
      if (homing) pull = f32x4.mul(pull, felt);
      if (!linear) pull = f32x4.div(pull, f32x4.mul(soft, f32x4.sqrt(soft)));
      pull = v128.xor(pull, i32x4.shl(f32x4.lt(squared, threshold2), 31));
      vx = f32x4.add(vx, f32x4.mul(dx, pull));
      vy = f32x4.add(vy, f32x4.mul(dy, pull));
    }
    if (hasWind) {
      for (let wave = end; wave < end + 16 * WAVES; wave += 16) {
        const push = pushOf(wave, x, y);
        vx = f32x4.add(vx, f32x4.mul(v128.load32_splat(wave, 4), push));
        vy = f32x4.sub(vy, f32x4.mul(v128.load32_splat(wave), push));
      }
      vy = f32x4.sub(vy, f32x4.splat(lift));
    }
    vx = f32x4.mul(vx, kept);
    vy = f32x4.mul(vy, kept);
    v128.store(i, f32x4.add(x, vx));
    v128.store(i + column, f32x4.add(y, vy));
    v128.store(i + 2 * column, vx);
    v128.store(i + 3 * column, vy);
  }
}

export function move(column: usize, first: usize, end: usize, threshold: f32, keep: f32, linear: bool, homing: bool): void {
  // Constant arguments make the compiler emit a branch-free loop for each common force law.
  if (homing) moveAll(column, first, end, threshold, keep, linear, true);
  else if (linear) moveAll(column, first, end, threshold, keep, true, false);
  else moveAll(column, first, end, threshold, keep, false, false);
}

/**
 * Puts each grain where a ray from its home lands under rippling water. A ripple is an x, a y, a
 * depth and the radius of its front. The waves of the swell follow the last ripple.
 */
export function refract(column: usize, first: usize, end: usize): void {
  for (let i: usize = 0; i < column; i += 16) {
    const homeX = v128.load(i + 5 * column), homeY = v128.load(i + 6 * column);
    let x = homeX, y = homeY;
    for (let ripple = first; ripple < end; ripple += 16) {
      const dx = f32x4.sub(homeX, v128.load32_splat(ripple)), dy = f32x4.sub(homeY, v128.load32_splat(ripple, 4));
      const distance = f32x4.sqrt(f32x4.add(square(dx, dy), f32x4.splat(SOFTENING * SOFTENING)));
      const behind = share(ramp(0, f32x4.sub(v128.load32_splat(ripple, 12), distance), 1 / RIPPLE_TRAIN));
      const rest = ramp(1, behind, -1), envelope = f32x4.mul(f32x4.mul(behind, rest), ramp(0, rest, 6.75));
      if (!v128.any_true(envelope)) continue;
      // Short waves are slower, so the crests crowd together towards the back of the train.
      const turns = f32x4.mul(ramp(0, behind, RIPPLE_TRAIN / RIPPLE_LENGTH), ramp(1, behind, 0.7));
      const bend = f32x4.div(f32x4.mul(f32x4.mul(sine(turns), envelope), v128.load32_splat(ripple, 8)), distance);
      x = f32x4.add(x, f32x4.mul(dx, bend));
      y = f32x4.add(y, f32x4.mul(dy, bend));
    }
    for (let wave = end; wave < end + 16 * WAVES; wave += 16) {
      const push = pushOf(wave, homeX, homeY);
      x = f32x4.add(x, f32x4.mul(v128.load32_splat(wave), push));
      y = f32x4.add(y, f32x4.mul(v128.load32_splat(wave, 4), push));
    }
    v128.store(i + 2 * column, f32x4.sub(x, v128.load(i)));
    v128.store(i + 3 * column, f32x4.sub(y, v128.load(i + column)));
    v128.store(i, x);
    v128.store(i + column, y);
  }
}
