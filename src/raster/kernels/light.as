// A picture in which things add up as light: four 15-bit channels a pixel, in a canvas's order.
// A vector is two pixels. Sums saturate.

import { clampIndex, storeUpTo } from "./vectors";

/** `splat` takes this many grains at a time, as f32 columns: x, y, vx, vy and tone. */
export const BATCH: usize = 2048;
export const GRAINS: usize = 0;
/** The colour of each 1/256 of a turn of tone, as one pixel. */
export const PALETTE: usize = 40960;
const COLUMN: usize = 4 * BATCH;
/** Dots that wait to be added, in fours: addresses, tones, and the weights of each one's pixels. */
const QUEUE: usize = PALETTE + 2048, QUEUE_END: usize = QUEUE + 8192;

let light: usize = 0, width: i32 = 0, height: i32 = 0, stride: usize = 0;
/** What `line`, `dab` and `span` add at full weight, in both halves. */
let color: v128 = i16x8.splat(0);

/** Each row has room for `rowBytes / 8` pixels, a multiple of 4 and more than `columns`. */
export function attach(address: usize, columns: i32, rows: i32, rowBytes: usize): void {
  light = address;
  width = columns;
  height = rows;
  stride = rowBytes;
}

export function setColor(red: i32, green: i32, blue: i32): void {
  color = i64x2.splat(<i64>red << 32 | <i64>green << 16 | <i64>blue);
}

/** Multiplies fractions of 32768. For ours, none of which is negative, both ways give the same bits. */
@inline function times(a: v128, b: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? i16x8.relaxed_q15mulr_s(a, b) : i16x8.q15mulr_sat_s(a, b);
}

@inline function at(x: i32, y: i32): usize {
  return light + <usize>y * stride + (<usize>x << 3);
}

@inline function addPair(address: usize, pair: v128): void {
  v128.store(address, i16x8.add_sat_s(v128.load(address), pair));
}

/** `weight` is from 0 to 1. */
@inline function addPixel(address: usize, weight: f32): void {
  const amount = times(color, i16x8.splat(<i16><i32>(weight * 32767)));
  v128.store64_lane(address, i16x8.add_sat_s(v128.load64_zero(address), amount), 0);
}

/** A bell from 1 at the middle to 0 at a squared distance of 1. */
@inline function bell(squared: f32): f32 {
  const rest = max<f32>(1 - squared, 0);
  return rest * rest;
}

/** How much of a pixel is past an edge that its centre is `distance` past. */
@inline function ramp(distance: f32): f32 {
  return min<f32>(max<f32>(distance + 0.5, 0), 1);
}

export function span(y: i32, left: i32, right: i32): void {
  let address = at(left, y);
  for (const last = at(right - 1, y); address < last; address += 16) addPair(address, color);
  if (right - left & 1) addPixel(address, 1);
}

/**
 * A soft line with square ends, so that joined ones add up evenly. Being wider than a pixel is what
 * lets a dense sheaf merge into a veil without moiré.
 */
export function line(x0: f64, y0: f64, x1: f64, y1: f64, radius: f64): void {
  const steep = abs(y1 - y0) > abs(x1 - x0);
  const isForward = steep ? y0 < y1 : x0 < x1;
  const start = steep ? min(y0, y1) : min(x0, x1), end = steep ? max(y0, y1) : max(x0, x1);
  if (start == end) return;
  const side = steep ? (isForward ? x0 : x1) : (isForward ? y0 : y1);
  const slope = steep ? (x1 - x0) / (y1 - y0) : (y1 - y0) / (x1 - x0), stretch = sqrt(1 + slope * slope);
  const reach = radius * stretch, perReach = <f32>(1 / reach), skew = <f32>(radius * slope);
  const length = steep ? height : width, breadth = steep ? width : height;
  const along: usize = steep ? stride : 8, across: usize = steep ? 8 : stride;
  const last = clampIndex(end + radius + 1, length);
  for (let step = clampIndex(start - radius, length); step < last; step++) {
    const middle = side + (step + 0.5 - start) * slope;
    const from = clampIndex(middle - reach + 0.5, breadth), to = clampIndex(middle + reach + 0.5, breadth);
    // How far the middle of this slice is past each end, along the line.
    const pastStart = <f32>((step + 0.5 - start) * stretch), pastEnd = <f32>((step + 0.5 - end) * stretch);
    const isWhole = min<f32>(pastStart, -pastEnd) > <f32>radius + 0.5;
    let off = <f32>(from + 0.5 - middle) * perReach;
    let address = light + step * along + from * across;
    for (let cell = from; cell < to; cell++, off += perReach, address += across) {
      const share: f32 = isWhole ? 1 : ramp(pastStart + off * skew) - ramp(pastEnd + off * skew);
      addPixel(address, share * bell(off * off));
    }
  }
}

/** A soft round spot. */
export function dab(x: f64, y: f64, radius: f64, weight: f32): void {
  const left = clampIndex(x - radius + 0.5, width), right = clampIndex(x + radius + 0.5, width);
  const bottom = clampIndex(y + radius + 0.5, height), perRadius = <f32>(1 / radius);
  const tinted = times(color, i16x8.splat(<i16><i32>(weight * 32767)));
  const offsets = f32x4.add(f32x4(0.5, 1.5, 2.5, 3.5), f32x4.splat(<f32>((left & ~3) - x)));
  for (let row = clampIndex(y - radius + 0.5, height); row < bottom; row++) {
    const down = <f32>(row + 0.5 - y) * perRadius, room = f32x4.splat(1 - down * down);
    let across = f32x4.mul(offsets, f32x4.splat(perRadius));
    for (let column = left & ~3; column < right; column += 4) {
      const rest = f32x4.pmax(f32x4.sub(room, f32x4.mul(across, across)), f32x4.splat(0));
      const weights = toWhole(f32x4.mul(f32x4.mul(rest, rest), f32x4.splat(32767)));
      addWeighted(at(column, row), at(column + 2, row), tinted, i16x8.narrow_i32x4_s(weights, weights));
      across = f32x4.add(across, f32x4.splat(4 * perRadius));
    }
  }
}

/** Rounds numbers from 0 to 2²² into the low bits of each lane, at a third of a conversion's cost. */
@inline function toWhole(values: v128): v128 {
  return v128.and(f32x4.add(values, f32x4.splat(8388608)), i32x4.splat(0x3fffff));
}

/** Adds a colour to two pairs of pixels, by the first four 16-bit weights. */
@inline function addWeighted(first: usize, second: usize, tint: v128, weights: v128): void {
  const doubled = v128.shuffle<u16>(weights, weights, 0, 0, 1, 1, 2, 2, 3, 3);
  addPair(first, times(tint, v128.shuffle<u32>(doubled, doubled, 0, 0, 1, 1)));
  addPair(second, times(tint, v128.shuffle<u32>(doubled, doubled, 2, 2, 3, 3)));
}

/** Nearly every dot misses the cache. In a loop this short, a dozen misses overlap. */
function addQueued(end: usize): void {
  const below = stride;
  for (let four = QUEUE; four < end; four += 64) {
    addDot(four, four + 32, below);
    addDot(four + 4, four + 40, below);
    addDot(four + 8, four + 48, below);
    addDot(four + 12, four + 56, below);
  }
}

@inline function addDot(dot: usize, weights: usize, below: usize): void {
  const address = load<usize>(dot), tint = v128.load64_splat(load<usize>(dot, 16), PALETTE);
  addWeighted(address, address + below, tint, v128.load64_zero(weights));
}

/**
 * Adds a batch of grains, each as up to `maxSamples` bilinear dots along its last step.
 *
 * Grain `i` is `age + i * agePerGrain` through its life, over which it swells and dims. Its colour
 * is at `tone + shift` on the palette, and further on by its speed and its heading to the right.
 */
export function splat(
  count: i32, scale: f32, maxSamples: i32, jitter: f32, age: f32, agePerGrain: f32,
  shift: f32, perSpeed: f32, perHeading: f32,
): void {
  const zoom = f32x4.splat(scale), half = f32x4.splat(0.5), one = f32x4.splat(1);
  const zero = f32x4.splat(0), lanes = f32x4(0, 1, 2, 3);
  const right = f32x4.splat(<f32>(width - 1)), bottom = f32x4.splat(<f32>(height - 1));
  let queued = QUEUE;
  for (let i: i32 = 0; i < count; i += 4) {
    const grain = GRAINS + 4 * <usize>i, indices = f32x4.add(f32x4.splat(<f32>i), lanes);
    const vx = v128.load(grain, 2 * COLUMN), vy = v128.load(grain, 3 * COLUMN);
    const speed = f32x4.sqrt(f32x4.add(f32x4.add(f32x4.mul(vx, vx), f32x4.mul(vy, vy)), f32x4.splat(1e-4)));

    // Colour and brightness.
    let tone = f32x4.add(v128.load(grain, 4 * COLUMN), f32x4.splat(shift));
    tone = f32x4.add(tone, f32x4.mul(f32x4.sqrt(speed), f32x4.splat(perSpeed)));
    tone = f32x4.add(tone, f32x4.div(f32x4.mul(vx, f32x4.splat(perHeading)), speed));
    const tones = i32x4.shl(v128.and(toWhole(f32x4.mul(tone, f32x4.splat(256))), i32x4.splat(255)), 3);
    let spent = f32x4.add(f32x4.splat(age), f32x4.mul(indices, f32x4.splat(agePerGrain)));
    spent = f32x4.sub(spent, f32x4.floor(spent));
    let glow = f32x4.pmin(f32x4.pmin(f32x4.mul(spent, f32x4.splat(12)), one), f32x4.mul(f32x4.sub(one, spent), f32x4.splat(2)));
    // What is slow piles its light up in one place, so it gives less.
    glow = f32x4.mul(glow, f32x4.div(speed, f32x4.add(speed, half)));
    glow = v128.and(glow, f32x4.lt(indices, f32x4.splat(<f32>count)));

    // About a dot for each pixel and a half that the first of the four has moved.
    const samples = min<i32>(<i32>min<f32>(f32x4.extract_lane(speed, 0) * scale / 1.5, 64) + 1, maxSamples);
    const part = f32x4.splat(1 / <f32>samples);
    const dx = f32x4.mul(f32x4.mul(vx, zoom), part), dy = f32x4.mul(f32x4.mul(vy, zoom), part);
    let lag = f32x4.add(f32x4.mul(indices, f32x4.splat(0.618034)), f32x4.splat(jitter));
    lag = f32x4.sub(lag, f32x4.floor(lag));
    let x = f32x4.sub(f32x4.sub(f32x4.mul(v128.load(grain), zoom), half), f32x4.mul(dx, lag));
    let y = f32x4.sub(f32x4.sub(f32x4.mul(v128.load(grain, COLUMN), zoom), half), f32x4.mul(dy, lag));
    glow = f32x4.mul(f32x4.mul(glow, part), f32x4.splat(32767));

    for (let sample = 0; sample < samples; sample++, x = f32x4.sub(x, dx), y = f32x4.sub(y, dy)) {
      // A grain outside the picture, or lost to NaN, adds nothing to the first pixel.
      const inside = v128.and(
        v128.and(f32x4.ge(x, zero), f32x4.lt(x, right)),
        v128.and(f32x4.ge(y, zero), f32x4.lt(y, bottom)),
      );
      if (!v128.any_true(inside)) continue;
      const safeX = v128.and(x, inside), safeY = v128.and(y, inside), amount = v128.and(glow, inside);
      const column = f32x4.floor(safeX), row = f32x4.floor(safeY), east = f32x4.sub(safeX, column);
      const below = f32x4.mul(amount, f32x4.sub(safeY, row));
      const upper = shareOut(f32x4.sub(amount, below), east), lower = shareOut(below, east);
      const addresses = i32x4.add(
        i32x4.add(i32x4.mul(toWhole(row), i32x4.splat(<i32>stride)), i32x4.shl(toWhole(column), 3)),
        i32x4.splat(<i32>light),
      );
      v128.store(queued, addresses);
      v128.store(queued, tones, 16);
      v128.store(queued, v128.shuffle<u32>(upper, lower, 0, 4, 1, 5), 32);
      v128.store(queued, v128.shuffle<u32>(upper, lower, 2, 6, 3, 7), 48);
      if ((queued += 64) < QUEUE_END) continue;
      addQueued(queued);
      queued = QUEUE;
    }
  }
  addQueued(queued);
}

/** Splits amounts between a western and an eastern pixel: the low and high half of each lane. */
@inline function shareOut(amount: v128, east: v128): v128 {
  const eastern = f32x4.mul(amount, east);
  return v128.or(toWhole(f32x4.sub(amount, eastern)), i32x4.shl(toWhole(eastern), 16));
}

/** Halves a box, out to whole vectors. */
export function halve(left: i32, top: i32, right: i32, bottom: i32): void {
  for (let y = top; y < bottom; y++) {
    for (let address = at(left & ~3, y), end = at(right, y); address < end; address += 32) {
      v128.store(address, i16x8.shr_u(v128.load(address), 1));
      v128.store(address, i16x8.shr_u(v128.load(address, 16), 1), 16);
    }
  }
}

/** What is left of `room`, in 8.7 fixed point, under light `x`: (1 − x)⁸, which is about e^−8x. */
@inline function unlit(amount: v128, exposure: v128, room: v128, dither: v128): v128 {
  let left = v128.xor(times(amount, exposure), i16x8.splat(32767));
  left = times(left, left);
  left = times(left, left);
  left = times(left, left);
  return i16x8.shr_u(i16x8.add(times(left, room), dither), 7);
}

@inline function toneMapRows(
  pixels: usize, left: i32, top: i32, right: i32, bottom: i32,
  exposure: v128, background: i32, flip: v128, isOverPixels: bool,
): void {
  const plain = i16x8.shl(i16x8.extend_low_i8x16_u(v128.xor(i32x4.splat(background), flip)), 7);
  for (let y = top; y < bottom; y++) {
    // An ordered dither, which starts high enough to make up the rounding where there is no light.
    const rank = (y & 1) * 3 + (y >> 1 & 1) * 2;
    const first = v128.and(i16x8.add(i16x8(0, 0, 0, 0, 4, 4, 4, 4), i16x8.splat(<i16>rank)), i16x8.splat(7));
    const west = i16x8.add(i16x8.mul(first, i16x8.splat(15)), i16x8.splat(14));
    const east = i16x8.add(i16x8.mul(v128.xor(first, i16x8.splat(2)), i16x8.splat(15)), i16x8.splat(14));
    let to = pixels + 4 * <usize>(y * width + left), from = at(left, y);
    for (const end = pixels + 4 * <usize>(y * width + right); to < end; to += 16, from += 32) {
      let westRoom = plain, eastRoom = plain;
      if (isOverPixels) {
        const room = v128.xor(v128.load(to), flip);
        westRoom = i16x8.shl(i16x8.extend_low_i8x16_u(room), 7);
        eastRoom = i16x8.shl(i16x8.extend_high_i8x16_u(room), 7);
      }
      const shown = i8x16.narrow_i16x8_u(
        unlit(v128.load(from), exposure, westRoom, west),
        unlit(v128.load(from, 16), exposure, eastRoom, east),
      );
      storeUpTo(to, end, v128.xor(flip, shown));
    }
  }
}

/**
 * Shows a box of light, whose left is a multiple of 4, on a background or over the pixels as they
 * are. Light closes the gap to white, and ink that to black.
 */
export function toneMap(
  pixels: usize, left: i32, top: i32, right: i32, bottom: i32,
  exposure: f32, background: i32, isInk: bool, isOverPixels: bool,
): void {
  const gain = i16x8.splat(<i16><i32>(exposure * 32767)), flip = i32x4.splat(isInk ? 0 : -1);
  if (isOverPixels) toneMapRows(pixels, left, top, right, bottom, gain, background, flip, true);
  else toneMapRows(pixels, left, top, right, bottom, gain, background, flip, false);
}
