// Adds grains to a picture of light, as streaks of dots. shaders/glsl/splat.ts is its twin.

import { addWeighted, toWhole } from "./amounts";

/** It takes this many grains at a time, as one f32 column for each of their fields. */
export const BATCH: usize = 1024;
export const GRAINS: usize = 0;
/** A pixel of light for each tone, then for each swatch, and last what a settled grain adds. */
export const PALETTE: usize = 32768;
export const TONES: i32 = 256;
export const SWATCHES: i32 = 216;
/** A grain swells over the first of these shares of its life, and dims over the last. */
export const SWELLING: f32 = 0.08333;
export const DIMMING: f32 = 0.5;
/** What is slow piles its light up in one place, so at this speed it gives half. */
export const SLOW: f32 = 0.5;
/** Pixels from one dot of a streak to the next. */
export const DOT_PITCH: f32 = 1.5;
/** This near its home, a grain has settled. */
export const SETTLED: f32 = 3;
/** A grain takes its home's tone from the first of these shares of its flight on, over the second. */
export const RECOLORED_FROM: f32 = 0.25;
export const RECOLORING: f32 = 0.5;
/** Multiples of the first spread evenly over a line, and of the other two over a square. */
export const GOLDEN: f32 = 0.618034;
export const PLASTIC_X: f32 = 0.754878;
export const PLASTIC_Y: f32 = 0.56984;

const COLUMN: usize = 4 * BATCH;
/** Dots that wait to be added, in fours: addresses, tones, and the weights of each one's pixels. */
const QUEUE: usize = PALETTE + 4096, QUEUE_END: usize = QUEUE + 8192;

let light: usize = 0, width: i32 = 0, height: i32 = 0, stride: usize = 0;
let scale: f32 = 1, breadth: f32 = 1, maxDots: i32 = 1, jitter: f32 = 0, offsetX: f32 = 0, offsetY: f32 = 0;
let shift: f32 = 0, perSpeed: f32 = 0, perHeading: f32 = 0, driftX: f32 = 0, driftY: f32 = 0, spacing: f32 = 0;

export function attach(address: usize, columns: i32, rows: i32, rowBytes: usize): void {
  light = address;
  width = columns;
  height = rows;
  stride = rowBytes;
}

/** A streak that is `pixels` broad is drawn several times, each a little way to one side. */
export function setStreaks(zoom: f32, pixels: f32, dots: i32, along: f32, x: f32, y: f32): void {
  scale = zoom;
  breadth = pixels;
  maxDots = dots;
  jitter = along;
  offsetX = x;
  offsetY = y;
}

/** A grain's colour is this much further on: for all, by the root of its speed, and by its heading. */
export function setTones(all: f32, bySpeed: f32, byHeading: f32): void {
  shift = all;
  perSpeed = bySpeed;
  perHeading = byHeading;
}

export function setHomes(x: f32, y: f32, apart: f32): void {
  driftX = x;
  driftY = y;
  spacing = apart;
}

@inline function scaled(values: v128, by: f32): v128 {
  return f32x4.mul(values, f32x4.splat(by));
}

@inline function plus(values: v128, amount: f32): v128 {
  return f32x4.add(values, f32x4.splat(amount));
}

@inline function fraction(values: v128): v128 {
  return f32x4.sub(values, f32x4.floor(values));
}

/** Splits amounts between a western and an eastern pixel: the low and high half of each lane. */
@inline function shareOut(amount: v128, east: v128): v128 {
  const eastern = f32x4.mul(amount, east);
  return v128.or(toWhole(f32x4.sub(amount, eastern)), i32x4.shl(toWhole(eastern), 16));
}

@inline function addDot(dot: usize, weights: usize, below: usize): void {
  const address = load<usize>(dot), tint = v128.load64_splat(load<usize>(dot, 16), PALETTE);
  addWeighted(address, address + below, tint, v128.load64_zero(weights));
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

/** Grain `i` is `age + i * agePerGrain` old: in lives or, if it is `homing`, in flights. */
export function splat(count: i32, age: f32, agePerGrain: f32, homing: bool): void {
  const one = f32x4.splat(1), zero = f32x4.splat(0);
  const right = f32x4.splat(<f32>(width - 1)), bottom = f32x4.splat(<f32>(height - 1));
  let queued = QUEUE;
  for (let i: i32 = 0; i < count; i += 4) {
    const grain = GRAINS + 4 * <usize>i, indices = plus(f32x4(0, 1, 2, 3), <f32>i);
    const vx = v128.load(grain, 2 * COLUMN), vy = v128.load(grain, 3 * COLUMN);
    const speed = f32x4.sqrt(plus(f32x4.add(f32x4.mul(vx, vx), f32x4.mul(vy, vy)), 1e-4));
    const ages = plus(scaled(indices, agePerGrain), age), lag = fraction(plus(scaled(indices, GOLDEN), jitter));
    let x = v128.load(grain), y = v128.load(grain, COLUMN);

    // Colour and brightness.
    let own = v128.load(grain, 4 * COLUMN);
    if (homing) own = v128.bitselect(v128.load(grain, 7 * COLUMN), own, f32x4.gt(plus(ages, -RECOLORED_FROM), scaled(lag, RECOLORING)));
    const tone = f32x4.add(f32x4.add(plus(own, shift), scaled(f32x4.sqrt(speed), perSpeed)), f32x4.div(scaled(vx, perHeading), speed));
    const swatches = toWhole(f32x4.sub(f32x4.splat(<f32>(TONES - 1)), own));
    let entries = v128.bitselect(swatches, v128.and(toWhole(scaled(tone, <f32>TONES)), i32x4.splat(TONES - 1)), f32x4.lt(own, zero));
    let glow = one;
    if (homing) {
      const offX = f32x4.sub(plus(v128.load(grain, 5 * COLUMN), driftX), x);
      const offY = f32x4.sub(plus(v128.load(grain, 6 * COLUMN), driftY), y);
      const off = f32x4.add(f32x4.mul(offX, offX), f32x4.mul(offY, offY));
      const isSettled = f32x4.lt(off, f32x4.splat(SETTLED * SETTLED));
      entries = v128.bitselect(i32x4.splat(TONES + SWATCHES), entries, isSettled);
      // It trembles over the gap between it and its neighbours.
      x = f32x4.add(x, scaled(plus(fraction(plus(scaled(indices, PLASTIC_X), 9 * jitter)), -0.5), spacing));
      y = f32x4.add(y, scaled(plus(fraction(plus(scaled(indices, PLASTIC_Y), 11 * jitter)), -0.5), spacing));
    } else {
      const spent = fraction(ages);
      glow = f32x4.pmin(f32x4.pmin(scaled(spent, 1 / SWELLING), one), scaled(f32x4.sub(one, spent), 1 / DIMMING));
      glow = f32x4.mul(glow, f32x4.div(speed, plus(speed, SLOW)));
    }
    const tones = i32x4.shl(entries, 3);

    // As many dots as the first of the four needs.
    const dots = min<i32>(<i32>min<f32>(f32x4.extract_lane(speed, 0) * scale / (DOT_PITCH * breadth), 64) + 1, maxDots);
    const dx = scaled(vx, scale / <f32>dots), dy = scaled(vy, scale / <f32>dots);
    x = f32x4.sub(plus(scaled(x, scale), offsetX - 0.5), f32x4.mul(dx, lag));
    y = f32x4.sub(plus(scaled(y, scale), offsetY - 0.5), f32x4.mul(dy, lag));
    glow = v128.and(scaled(glow, 32767 / <f32>dots), f32x4.lt(indices, f32x4.splat(<f32>count)));

    for (let dot = 0; dot < dots; dot++, x = f32x4.sub(x, dx), y = f32x4.sub(y, dy)) {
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
