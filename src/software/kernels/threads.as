// Adds fine straight lines, with a colour at each end, to a picture of light. It is made for hundreds
// of long lines in a frame. shaders/glsl/corners.ts is the GPU version.

import { times, toWhole } from "./amounts";
import { clampIndex, prefetchRange } from "./vectors";

/** A thread fades in over this many of its radii at each end. */
export const END_RADII: f32 = 2;
export const MAX_RADIUS: f32 = 5.5;
/** The address of the table of cross-sections. The threads' endpoints are stored below it. */
export const TABLE: usize = 32768;

/** The table has a cross-section for each of this many slopes, and this many places within a pixel. */
const SLOPES: i32 = 8, PHASES: i32 = 32;

/** Drawing is done in bands of this many rows, so that a band stays in the cache. */
const BAND: i32 = 16;
/** Fewer threads than this touch too little of a band to make prefetching it worthwhile. */
const MANY_THREADS: usize = 200;

let light: usize = 0, width: i32 = 0, height: i32 = 0, stride: usize = 0, unit: f32 = 1;

/** `perAmount` is what an amount of 1 adds to a channel. */
export function attach(address: usize, columns: i32, rows: i32, rowBytes: usize, perAmount: f32): void {
  light = address;
  width = columns;
  height = rows;
  stride = rowBytes;
  unit = perAmount;
}

/** An end's red, green and blue as two pixels of light. */
@inline function colorOf(end: usize): v128 {
  const color = toWhole(f32x4.mul(f32x4(load<f32>(end, 16), load<f32>(end, 12), load<f32>(end, 8), 0), f32x4.splat(unit)));
  return i16x8.narrow_i32x4_s(color, color);
}

/** Writes the weights of `taps` pixels for each cross-section, each repeated for a pixel's channels. */
function fillTable(radius: f32, taps: i32): void {
  for (let entry = 0; entry < SLOPES * PHASES * taps; entry++) {
    const section = entry / taps, slope = (<f32>(section / PHASES) + 0.5) / <f32>SLOPES;
    const off = <f32>(entry % taps + 1 - taps / 2) - (<f32>(section % PHASES) + 0.5) / <f32>PHASES;
    const rest = max<f32>(1 - off * off / (radius * radius * (1 + slope * slope)), 0);
    v128.store64_lane(TABLE + (entry << 3), i16x8.splat(<i16><i32>(rest * rest * 32767)), 0);
  }
}

/** Steps along the thread's major axis, and adds a cross-section at each pixel. */
function addThread(start: usize, end: usize, radius: f32, taps: i32, top: i32, bottom: i32): void {
  const isSteep = abs<f32>(load<f32>(end, 4) - load<f32>(start, 4)) > abs<f32>(load<f32>(end) - load<f32>(start));
  const major: usize = isSteep ? 4 : 0, minor: usize = 4 - major;
  if (load<f32>(end + major) < load<f32>(start + major)) {
    const held = start;
    start = end;
    end = held;
  }
  const from = load<f32>(start + major), length = load<f32>(end + major) - from;
  if (!(length > 0.5)) return;
  const slope = (load<f32>(end + minor) - load<f32>(start + minor)) / length;
  // The range of steps in which the thread's centre line is between `top` and `bottom`.
  let enters = <f32>top, leaves = <f32>bottom;
  if (!isSteep) {
    const perRow: f32 = 1 / (abs<f32>(slope) < 1e-6 ? <f32>1e-6 : slope);
    enters = from + (<f32>(perRow > 0 ? top : bottom) - load<f32>(start, 4)) * perRow;
    leaves = from + (<f32>(perRow > 0 ? bottom : top) - load<f32>(start, 4)) * perRow;
  }
  const limit = isSteep ? height : width;
  const first = clampIndex(max<f32>(from, enters) + 0.5, limit), last = clampIndex(min<f32>(from + length, leaves) + 0.5, limit);
  if (first >= last) return;
  const room = (isSteep ? width : height) - taps;
  const sections = TABLE + min(<i32>(abs<f32>(slope) * <f32>SLOPES), SLOPES - 1) * PHASES * taps * 8;
  const along: usize = isSteep ? stride : 8, across: usize = isSteep ? 8 : stride;

  // The place of the first tap in 65536ths of a pixel, and the share of the length in 2³⁰ths.
  const ahead = <f32>first + 0.5 - from;
  let place = <i32>((load<f32>(start + minor) + ahead * slope + 0.5 - <f32>(taps / 2)) * 65536);
  let share = <i32>(ahead / length * 1073741824);
  const placeStep = <i32>(slope * 65536), shareStep = <i32>(<f32>1073741824 / length);
  const fade = <i32>(length * sqrt<f32>(1 + slope * slope) / (END_RADII * radius) * 8);
  const base = colorOf(start), change = i16x8.sub(colorOf(end), base);
  for (let step = first; step < last; step++, place += placeStep, share += shareStep) {
    const pixel = place >> 16, done = min(share >> 15, 32767);
    if (pixel < 0 || pixel > room) continue;
    let color = i16x8.add(base, times(change, i16x8.splat(<i16>done)));
    const within = min(done, 32767 - done) * fade >> 3;
    if (within < 32767) color = times(color, i16x8.splat(<i16>within));
    let address = light + step * along + pixel * across;
    let weights = sections + (place >> 11 & PHASES - 1) * taps * 8;
    for (let tap = 0; tap < taps; tap += 2, weights += 16, address += 2 * across) {
      const there = v128.load64_lane(address + across, v128.load64_zero(address), 1);
      const sum = i16x8.add_sat_s(there, times(color, v128.load(weights)));
      v128.store64_lane(address, sum, 0);
      v128.store64_lane(address + across, sum, 1);
    }
  }
}

/** The ends lie from address 0 to `end`, each as its x, y, red, green and blue. */
export function paint(end: usize, radius: f32): void {
  radius = min<f32>(radius, MAX_RADIUS);
  const taps = 2 * <i32>ceil<f32>(1.3 * radius);
  fillTable(radius, taps);
  for (let top = 0; top < height; top += BAND) {
    if (end >= 40 * MANY_THREADS) prefetchRange(light + <usize>top * stride, light + <usize>min(top + BAND + taps, height) * stride);
    for (let start: usize = 0; start < end; start += 40) addThread(start, start + 20, radius, taps, top, top + BAND);
  }
}
