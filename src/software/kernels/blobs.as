// Adds metaballs with a cracked, glowing crust to a picture of light. Each pixel interpolates between
// four nodes from blob_field.as, and adds the edge, the rim and the cracks. The fragment shader in
// shaders/glsl/blobs.ts is the GPU version.

import { addPair } from "./amounts";
import { prefetchRange } from "./vectors";

/** The heat that the rim adds, and the share of the way to full heat that a crack adds. */
export const RIM_HEAT: f32 = 0.42;
export const CRACK_HEAT: f32 = 0.85;
/** In simulation pixels. */
export const RIM_WIDTH: f32 = 20;
/** The number of colours from no heat to full heat. */
export const RAMP_LENGTH: i32 = 512;
/** Less heat than this adds less than one level of 255. */
const FAINTEST: f32 = 0.045;

let light: usize = 0, width: i32 = 0, stride: usize = 0, cell: i32 = 8;
let crustSide: i32 = 1, crustBits: i32 = 0;

// V8 builds a literal vector anew at each use, so the inner loop's constants are variables.
const UNSET = i32x4.splat(0);
let one = UNSET, half = UNSET, rimHeat = UNSET, crackHeat = UNSET, lastEntry = UNSET, rounding = UNSET;
let fractionMask = UNSET, wholeTexel = UNSET, lowBytes = UNSET, texelMask = UNSET;
let ramp = UNSET, crust = UNSET, perRim = UNSET, cold = UNSET, span = UNSET;

export function attach(address: usize, columns: i32, rowBytes: usize, cellSide: i32): void {
  light = address;
  width = columns;
  stride = rowBytes;
  cell = cellSide;
  one = f32x4.splat(1);
  half = f32x4.splat(0.5);
  rimHeat = f32x4.splat(RIM_HEAT);
  crackHeat = f32x4.splat(CRACK_HEAT / (255 * 128 * 128));
  lastEntry = f32x4.splat(<f32>(RAMP_LENGTH - 1));
  rounding = f32x4.splat(8388608);
  fractionMask = i32x4.splat(127);
  wholeTexel = i32x4.splat(128);
  lowBytes = i16x8.splat(255);
}

/** Each texel of the crust has four bytes: its own level, and the levels to the right, below and both. */
export function setLook(rampAt: usize, crustAt: usize, side: i32, scale: f32, coldAt: f32, hotAt: f32): void {
  ramp = i32x4.splat(<i32>rampAt);
  crust = i32x4.splat(<i32>crustAt);
  crustSide = side;
  crustBits = ctz(side);
  texelMask = i32x4.splat(side - 1);
  cold = f32x4.splat(coldAt);
  span = f32x4.splat(hotAt - coldAt);
  perRim = f32x4.splat(1 / (RIM_WIDTH * scale));
}

@inline function share(value: v128): v128 {
  return f32x4.pmin(f32x4.pmax(f32x4.splat(0), value), one);
}

/** The crust's level, from 0 to 255 × 128 × 128, at four places that are given in 128ths of a texel. */
@inline function crustAt(u: v128, v: v128): v128 {
  const column = v128.and(i32x4.shr_u(u, 7), texelMask), row = v128.and(i32x4.shr_u(v, 7), texelMask);
  const at = i32x4.add(i32x4.shl(v128.or(i32x4.shl(row, crustBits), column), 2), crust);
  let words = v128.load32_lane(i32x4.extract_lane(at, 1), v128.load32_zero(i32x4.extract_lane(at, 0)), 1);
  words = v128.load32_lane(i32x4.extract_lane(at, 3), v128.load32_lane(i32x4.extract_lane(at, 2), words, 2), 3);
  const across = v128.and(u, fractionMask), down = v128.and(v, fractionMask);
  const west = v128.and(words, lowBytes), east = i16x8.shr_u(words, 8);
  const rows = i16x8.add(i16x8.shl(west, 7), i16x8.mul(i16x8.sub(east, west), v128.or(across, i32x4.shl(across, 16))));
  return i32x4.dot_i16x8_s(rows, v128.or(i32x4.sub(wholeTexel, down), i32x4.shl(down, 16)));
}

/** Adds the colours of four heats to four pixels. */
@inline function addHeats(address: usize, heat: v128): void {
  // Adding 2²³ rounds a float, and leaves the integer in the low bits.
  const entries = i32x4.sub(f32x4.add(f32x4.mul(share(heat), lastEntry), rounding), rounding);
  const at = i32x4.add(i32x4.shl(entries, 3), ramp);
  addPair(address, v128.load64_lane(i32x4.extract_lane(at, 1), v128.load64_zero(i32x4.extract_lane(at, 0)), 1));
  addPair(address + 16, v128.load64_lane(i32x4.extract_lane(at, 3), v128.load64_zero(i32x4.extract_lane(at, 2)), 1));
}

/** One field of the nodes at four pixels, between the node at an address and the next. */
@inline function between(field: usize, across: v128): v128 {
  const west = v128.load32_splat(field);
  return f32x4.add(west, f32x4.mul(f32x4.sub(v128.load32_splat(field, 16), west), across));
}

/** How much a field changes from one row of pixels to the next. */
@inline function slope(top: v128, lower: usize, across: v128): v128 {
  return f32x4.mul(f32x4.sub(between(lower, across), top), f32x4.splat(1 / <f32>cell));
}

/** Paints `rows` rows of pixels from `top` down, which lie between two rows of nodes. */
export function paintRows(top: i32, rows: i32, upperNodes: usize, lowerNodes: usize): void {
  prefetchRange(light + <usize>top * stride, light + <usize>(top + rows) * stride);
  const perTile = f32x4.splat(128 * <f32>crustSide);
  for (let x = 0; x < width; x += 4) {
    const upper = upperNodes + (x >> ctz(cell) << 4), lower = lowerNodes + (x >> ctz(cell) << 4);
    const most = f32x4.pmax(
      f32x4.pmax(v128.load(upper), v128.load(upper, 16)),
      f32x4.pmax(v128.load(lower), v128.load(lower, 16)),
    );
    if (f32x4.extract_lane(most, 1) < FAINTEST) continue;
    const across = f32x4.div(f32x4.add(f32x4(0, 1, 2, 3), f32x4.splat(<f32>(x & cell - 1))), f32x4.splat(<f32>cell));
    let address = light + <usize>top * stride + (<usize>x << 3);
    const end = address + <usize>rows * stride;
    let heat = between(upper + 4, across);
    const heatSlope = slope(heat, lower + 4, across);
    if (f32x4.extract_lane(most, 0) < -0.5) {
      for (; address < end; address += stride, heat = f32x4.add(heat, heatSlope)) addHeats(address, heat);
      continue;
    }

    let depth = between(upper, across);
    const depthSlope = slope(depth, lower, across);
    const topU = between(upper + 8, across), topV = between(upper + 12, across);
    let u = i32x4.trunc_sat_f32x4_s(f32x4.mul(topU, perTile)), v = i32x4.trunc_sat_f32x4_s(f32x4.mul(topV, perTile));
    const uSlope = i32x4.trunc_sat_f32x4_s(f32x4.mul(slope(topU, lower + 8, across), perTile));
    const vSlope = i32x4.trunc_sat_f32x4_s(f32x4.mul(slope(topV, lower + 12, across), perTile));
    for (; address < end; address += stride) {
      const near = share(f32x4.sub(one, f32x4.mul(depth, perRim)));
      const rim = f32x4.mul(f32x4.mul(near, near), f32x4.mul(near, rimHeat));
      const crack = f32x4.mul(f32x4.convert_i32x4_s(crustAt(u, v)), crackHeat);
      const plate = f32x4.add(heat, rim), cracked = f32x4.pmin(one, f32x4.add(plate, f32x4.mul(crack, f32x4.sub(one, plate))));
      const own = f32x4.add(cold, f32x4.mul(cracked, span));
      addHeats(address, f32x4.add(heat, f32x4.mul(f32x4.sub(own, heat), share(f32x4.add(depth, half)))));
      depth = f32x4.add(depth, depthSlope);
      heat = f32x4.add(heat, heatSlope);
      u = i32x4.add(u, uSlope);
      v = i32x4.add(v, vSlope);
    }
  }
}
