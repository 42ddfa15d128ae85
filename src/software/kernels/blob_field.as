// The smooth part of a picture of metaballs, worked out at the nodes of a coarse grid. blobs.as adds
// the fine part. The vertex shader in shaders/glsl/blobs.ts is the GPU version.

/** The surface is where the sum of the balls' bell curves reaches this level. */
export const SURFACE: f32 = 0.3;
/** Heat runs from 0 to 1: the heat at the surface, the heat of thin crust, and what thickness adds. */
export const GLOW_HEAT: f32 = 0.32;
export const CRUST_HEAT: f32 = 0.02;
export const CORE_HEAT: f32 = 0.95;
/** A part that is this far above the surface's level counts as half thick. */
export const HALF_THICK: f32 = 0.62;
/** Depths level off towards this many simulation pixels. */
export const MAX_DEPTH: f32 = 60;
/** The share of a ball's movement that its crust follows. The crust stretches where balls meet. */
export const CARRY: f32 = 0.75;
/** In simulation pixels: the side of the crust's tile, and how far the crust is shifted to look curved. */
export const TILE: f32 = 680;
export const BULGE: f32 = 60;

let balls: usize = 0, ballsEnd: usize = 0, scale: f32 = 1;

/** The depth under the surface in pixels, the heat, and the place on the crust in tiles. */
function nodeAt(x: f32, y: f32): v128 {
  let level: f32 = 1e-6;
  // Sums over the balls: of x, y, 1 / radius and warmth; and of the slope, per radius and per pixel.
  let mean = f32x4.splat(0), slopes = f32x4.splat(0);
  for (let ball = balls; ball < ballsEnd; ball += 16) {
    const perRadius = load<f32>(ball, 8);
    const dx = (x - load<f32>(ball)) * perRadius, dy = (y - load<f32>(ball, 4)) * perRadius;
    const rest: f32 = 1 - dx * dx - dy * dy;
    if (rest <= 0) continue;
    const weight = rest * rest * rest;
    level += weight;
    mean = f32x4.add(mean, f32x4.mul(v128.load(ball), f32x4.splat(weight)));
    slopes = f32x4.add(slopes, f32x4.mul(f32x4(dx, dy, dx * perRadius, dy * perRadius), f32x4.splat(6 * rest * rest)));
  }
  const above = level - SURFACE, bound = above / (MAX_DEPTH * scale);
  const slopeX = f32x4.extract_lane(slopes, 2), slopeY = f32x4.extract_lane(slopes, 3);
  const depth = above / sqrt<f32>(slopeX * slopeX + slopeY * slopeY + bound * bound + 1e-12);

  const inside = max<f32>(above, 0), thickness = inside / (inside + HALF_THICK);
  const warmth = f32x4.extract_lane(mean, 3) / level;
  const shallow: f32 = 1 - max<f32>(depth, 0) / (MAX_DEPTH * scale);
  const heat = above < 0
    ? GLOW_HEAT * sqrt<f32>(level / SURFACE)
    : CRUST_HEAT + (GLOW_HEAT - CRUST_HEAT) * shallow * shallow + CORE_HEAT * thickness * thickness * warmth;

  const outX = f32x4.extract_lane(slopes, 0), outY = f32x4.extract_lane(slopes, 1);
  const bulge = BULGE * scale / sqrt<f32>(outX * outX + outY * outY + 5 * inside + 0.5);
  const perPixel: f32 = 1 / (TILE * scale);
  const u = x - CARRY * f32x4.extract_lane(mean, 0) / level + bulge * outX;
  const v = y - CARRY * f32x4.extract_lane(mean, 1) / level + bulge * outY;
  return f32x4(depth, heat, u * perPixel, v * perPixel);
}

/**
 * Writes a row of `count` nodes, `cell` pixels apart. The balls lie from address 0 to `end`, each as
 * its x, y, 1 / radius and warmth, and the same number of bytes after them are overwritten.
 */
export function fillRow(nodes: usize, count: i32, cell: f32, y: f32, end: usize, zoom: f32): void {
  scale = zoom;
  // Most balls do not reach a given row.
  balls = ballsEnd = end;
  for (let ball: usize = 0; ball < end; ball += 16) {
    v128.store(ballsEnd, v128.load(ball));
    if (abs<f32>(y - load<f32>(ball, 4)) * load<f32>(ball, 8) < 1) ballsEnd += 16;
  }
  for (let node = 0; node < count; node++) v128.store(nodes + 16 * node, nodeAt(<f32>node * cell, y));
}
