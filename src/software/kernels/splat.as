// Adds grains to a picture of light, as dots that each cover four pixels. The dots of a separate
// grain are close enough to merge into a streak. The dots of a sheet are scattered over its cells.
// shaders/glsl/splat.ts does the same on a GPU.

import { addWeighted, toWhole } from "./amounts";

/** The kernel takes this many grains at a time, as one f32 column for each of their fields. */
export const BATCH: usize = 1024;
export const GRAINS: usize = 0;
/** A pixel of light for each tone, then for each swatch, and last what a settled grain adds. */
export const PALETTE: usize = 32768;
export const TONES: i32 = 256;
export const SWATCHES: i32 = 216;
/** The number of grains in a row of a sheet. `BATCH` is a whole number of rows. */
export const THREADS: i32 = 512;
/** A slow grain piles its light up in one place, so a grain gives half as much at this speed. */
export const SLOW: f32 = 0.5;
/** The most pixels from one dot of a streak to the next, and the most dots in a streak. */
export const DOT_PITCH: f32 = 1.25;
export const MAX_DOTS: f32 = 32;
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
let scale: f32 = 1, breadth: f32 = 1, jitter: f32 = 0, offsetX: f32 = 0, offsetY: f32 = 0;
let shift: f32 = 0, perSpeed: f32 = 0, perHeading: f32 = 0;
let firstAge: f32 = 0, agePerGrain: f32 = 0;
let perRise: f32 = 1, perFall: f32 = 1, toneShift: f32 = 0, lossPerTone: f32 = 0;
let driftX: f32 = 0, driftY: f32 = 0, spacing: f32 = 0;
let since: f32 = 0, until: f32 = 1;

export function attach(address: usize, columns: i32, rows: i32, rowBytes: usize): void {
  light = address;
  width = columns;
  height = rows;
  stride = rowBytes;
}

/** A streak that is `pixels` broad is drawn several times, each a little way to one side. */
export function setStreaks(zoom: f32, pixels: f32, along: f32, x: f32, y: f32): void {
  scale = zoom;
  breadth = pixels;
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

/** Grain `i` of the batch is `first + i * perGrain` old: in lives or, if it has a home, in flights. */
export function setAges(first: f32, perGrain: f32): void {
  firstAge = first;
  agePerGrain = perGrain;
}

/** See `Ageing` in paint/light.ts. */
export function setAgeing(rise: f32, fall: f32, tones: f32, loss: f32): void {
  perRise = 1 / rise;
  perFall = 1 / fall;
  toneShift = tones;
  lossPerTone = loss;
}

/** Each dot has a moment in the step. Only the dots from `start` up to `end` will be added. */
export function setInterval(start: f32, end: f32): void {
  since = start;
  until = end;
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

/** Queues four dots at the end of the queue, and returns the new end. */
@inline function queueDots(queued: usize, x: v128, y: v128, glow: v128, tones: v128): usize {
  // A dot outside the picture, or lost to NaN, adds nothing to the first pixel.
  const zero = f32x4.splat(0);
  const inside = v128.and(
    v128.and(f32x4.ge(x, zero), f32x4.lt(x, f32x4.splat(<f32>(width - 1)))),
    v128.and(f32x4.ge(y, zero), f32x4.lt(y, f32x4.splat(<f32>(height - 1)))),
  );
  if (!v128.any_true(inside)) return queued;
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
  if (queued + 64 < QUEUE_END) return queued + 64;
  addQueued(QUEUE_END);
  return QUEUE;
}

@inline function share(values: v128): v128 {
  return f32x4.pmin(f32x4.pmax(f32x4.splat(0), values), f32x4.splat(1));
}

@inline function squared(x: v128, y: v128): v128 {
  return f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y));
}

@inline function indicesFrom(first: i32): v128 {
  return plus(f32x4(0, 1, 2, 3), <f32>first);
}

/** The palette's entries for four grains. A negative tone of their own names a swatch. */
@inline function entriesOf(own: v128, spent: v128, vx: v128, speed: v128): v128 {
  const byMotion = f32x4.add(scaled(f32x4.sqrt(speed), perSpeed), f32x4.div(scaled(vx, perHeading), speed));
  const tone = f32x4.add(f32x4.add(plus(own, shift), scaled(spent, toneShift)), byMotion);
  const swatches = toWhole(f32x4.sub(f32x4.splat(<f32>(TONES - 1)), own));
  const tones = v128.and(toWhole(scaled(tone, <f32>TONES)), i32x4.splat(TONES - 1));
  return v128.bitselect(swatches, tones, f32x4.lt(own, f32x4.splat(0)));
}

/** From 0 to 1: the brightness of four grains that have `spent` a share of their lives. */
@inline function glowOf(own: v128, spent: v128, speed: v128): v128 {
  const left = f32x4.sub(f32x4.sub(f32x4.splat(1), spent), scaled(own, lossPerTone));
  const falling = share(scaled(left, perFall));
  const byAge = f32x4.mul(share(scaled(spent, perRise)), f32x4.mul(falling, falling));
  return f32x4.mul(byAge, f32x4.div(speed, plus(speed, SLOW)));
}

/** Of dots whose moments are `(dot + phase) / dots`, how many come before a moment. */
@inline function dotsBefore(moment: f32, dots: f32, phase: f32): f32 {
  return ceil<f32>(moment * dots - phase);
}

/** From 0 to 1, short of both: staggers the moments, so that any part of a step has some dots. */
@inline function phaseOf(grain: i32): f32 {
  const turns = <f32>(grain >> 2) * GOLDEN;
  return 0.01 + 0.98 * (turns - floor<f32>(turns));
}

/** Adds the streak that each grain has made in the step. */
export function addStreaks(count: i32, isHoming: bool): void {
  let queued = QUEUE;
  for (let i: i32 = 0; i < count; i += 4) {
    const grain = GRAINS + 4 * <usize>i, indices = indicesFrom(i);
    const vx = v128.load(grain, 2 * COLUMN), vy = v128.load(grain, 3 * COLUMN);
    const speed = f32x4.sqrt(plus(squared(vx, vy), 1e-4));

    // All four get as many dots as the fastest needs. A grain's phase is the same in every step,
    // so that the dots of one step go on evenly from those of the last.
    let fastest = f32x4.pmax(speed, v128.shuffle<f32>(speed, speed, 2, 3, 0, 1));
    fastest = f32x4.pmax(fastest, v128.shuffle<f32>(fastest, fastest, 1, 0, 3, 2));
    const needed = ceil<f32>(f32x4.extract_lane(fastest, 0) * scale / (DOT_PITCH * breadth));
    const dots = needed < MAX_DOTS ? needed : MAX_DOTS, phase = phaseOf(i);
    const first = dotsBefore(since, dots, phase), end = dotsBefore(until, dots, phase);
    if (first >= end) continue;

    // Colour and brightness.
    const ages = plus(scaled(indices, agePerGrain), firstAge);
    let x = v128.load(grain), y = v128.load(grain, COLUMN), own = v128.load(grain, 4 * COLUMN);
    let glow = f32x4.splat(1), entries: v128;
    if (isHoming) {
      const lag = fraction(plus(scaled(indices, GOLDEN), jitter));
      const isRecolored = f32x4.gt(plus(ages, -RECOLORED_FROM), scaled(lag, RECOLORING));
      own = v128.bitselect(v128.load(grain, 7 * COLUMN), own, isRecolored);
      const offX = f32x4.sub(plus(v128.load(grain, 5 * COLUMN), driftX), x);
      const offY = f32x4.sub(plus(v128.load(grain, 6 * COLUMN), driftY), y);
      const isSettled = f32x4.lt(squared(offX, offY), f32x4.splat(SETTLED * SETTLED));
      entries = v128.bitselect(i32x4.splat(TONES + SWATCHES), entriesOf(own, f32x4.splat(0), vx, speed), isSettled);
      // A grain trembles, to cover the gap between it and its neighbours.
      x = f32x4.add(x, scaled(plus(fraction(plus(scaled(indices, PLASTIC_X), 9 * jitter)), -0.5), spacing));
      y = f32x4.add(y, scaled(plus(fraction(plus(scaled(indices, PLASTIC_Y), 11 * jitter)), -0.5), spacing));
    } else {
      entries = entriesOf(own, fraction(ages), vx, speed);
      glow = glowOf(own, fraction(ages), speed);
    }
    const tones = i32x4.shl(entries, 3);
    glow = v128.and(scaled(glow, 32767 / dots), f32x4.lt(indices, f32x4.splat(<f32>count)));

    x = plus(scaled(x, scale), offsetX - 0.5);
    y = plus(scaled(y, scale), offsetY - 0.5);
    for (let dot = first; dot < end; dot += 1) {
      const back = ((dot + phase) / dots - 1) * scale;
      queued = queueDots(queued, f32x4.add(x, scaled(vx, back)), f32x4.add(y, scaled(vy, back)), glow, tones);
    }
  }
  addQueued(queued);
}

/**
 * Adds the cells of a sheet. See `SheetLook` in paint/light.ts. Columns 5 and 6 hold the x and y of
 * the next row. Along a row, the sheet is the quadratic B-spline of the grains, so that neither its
 * outline nor its brightness shows the joints.
 */
export function addSheet(count: i32, dots: f32, strips: f32, maxWidth: f32, maxLength: f32): void {
  const perWidth: f32 = 1 / (maxWidth * maxWidth), perLength: f32 = maxLength > 0 ? 1 / (maxLength * maxLength) : 0;
  const joined: f32 = maxLength > 0 ? scale : 0, perThread = strips / <f32>THREADS, perDot: f32 = 1 / dots;
  let queued = QUEUE;
  for (let i: i32 = 0; i < count; i += 4) {
    const phase = phaseOf(i), first = dotsBefore(since, dots, phase), end = dotsBefore(until, dots, phase);
    if (first >= end) continue;
    const grain = GRAINS + 4 * <usize>i, indices = indicesFrom(i);

    // The cell lies about the second of three grains, which must all be in one strip.
    const x = v128.load(grain, 4), y = v128.load(grain, COLUMN + 4);
    const beforeX = f32x4.sub(x, v128.load(grain)), afterX = f32x4.sub(v128.load(grain, 8), x);
    const beforeY = f32x4.sub(y, v128.load(grain, COLUMN)), afterY = f32x4.sub(v128.load(grain, COLUMN + 8), y);
    const nextX = f32x4.sub(v128.load(grain, 5 * COLUMN + 4), x), nextY = f32x4.sub(v128.load(grain, 6 * COLUMN + 4), y);
    const isWhole = f32x4.eq(f32x4.floor(scaled(indices, perThread)), f32x4.floor(scaled(plus(indices, 2), perThread)));
    const widest = f32x4.pmax(squared(beforeX, beforeY), squared(afterX, afterY));
    const stretch = f32x4.add(scaled(widest, perWidth), scaled(squared(nextX, nextY), perLength));
    const slack = share(f32x4.sub(f32x4.splat(1), stretch));

    // Colour and brightness.
    const vx = v128.load(grain, 2 * COLUMN + 4), vy = v128.load(grain, 3 * COLUMN + 4);
    const own = v128.load(grain, 4 * COLUMN + 4), speed = f32x4.sqrt(plus(squared(vx, vy), 1e-4));
    const spent = fraction(plus(scaled(indices, agePerGrain), firstAge));
    let glow = f32x4.mul(glowOf(own, spent, speed), f32x4.mul(slack, slack));
    glow = v128.and(scaled(glow, 32767 * perDot), isWhole);
    if (!v128.any_true(f32x4.gt(glow, f32x4.splat(16)))) continue;
    const tones = v128.and(i32x4.shl(entriesOf(own, spent, vx, speed), 3), isWhole);

    // In pixels, the spline is start + u * (slope + u * curve), for u from 0 to 1.
    const startX = plus(scaled(f32x4.sub(x, scaled(beforeX, 0.5)), scale), offsetX - 0.5);
    const startY = plus(scaled(f32x4.sub(y, scaled(beforeY, 0.5)), scale), offsetY - 0.5);
    const slopeX = scaled(beforeX, scale), curveX = scaled(f32x4.sub(afterX, beforeX), 0.5 * scale);
    const slopeY = scaled(beforeY, scale), curveY = scaled(f32x4.sub(afterY, beforeY), 0.5 * scale);
    const firstU = plus(scaled(indices, PLASTIC_X), jitter), firstV = plus(scaled(indices, PLASTIC_Y), 11 * jitter);
    for (let dot = first; dot < end; dot += 1) {
      const u = fraction(plus(firstU, dot * perDot)), v = scaled(fraction(plus(firstV, dot * GOLDEN)), joined);
      const back = ((dot + phase) * perDot - 1) * scale;
      const alongX = f32x4.add(startX, f32x4.mul(u, f32x4.add(slopeX, f32x4.mul(u, curveX))));
      const alongY = f32x4.add(startY, f32x4.mul(u, f32x4.add(slopeY, f32x4.mul(u, curveY))));
      const dotX = f32x4.add(alongX, f32x4.add(f32x4.mul(v, nextX), scaled(vx, back)));
      const dotY = f32x4.add(alongY, f32x4.add(f32x4.mul(v, nextY), scaled(vy, back)));
      queued = queueDots(queued, dotX, dotY, glow, tones);
    }
  }
  addQueued(queued);
}
