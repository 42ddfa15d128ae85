// What streaks.as and sheet.as share. Both add grains to a picture of light as dots, which each cover
// four pixels. shaders/glsl/splat.ts does the same on a GPU.

import { addWeighted, toWhole } from "./amounts";

/** A kernel takes this many grains at a time, as one f32 column for each of their fields. */
export const BATCH: usize = 1024;
export const GRAINS: usize = 0;
/**
 * The palette: a pixel of light for each tone, then for each swatch, then one for settled grains.
 */
export const PALETTE: usize = 32768;
export const TONES: i32 = 256;
export const SWATCHES: i32 = 216;
/**
 * Low-discrepancy steps: multiples of `GOLDEN` spread evenly over a line, and multiples of the
 * `PLASTIC` pair over a square (the R2 sequence).
 */
export const GOLDEN: f32 = 0.618034;
export const PLASTIC_X: f32 = 0.754878;
export const PLASTIC_Y: f32 = 0.56984;

export const COLUMN: usize = 4096;
/**
 * The queue of dots to add, in groups of four: their addresses, their tones, and their pixel
 * weights.
 */
export const QUEUE: usize = 36864;
export const QUEUE_BYTES: usize = 8192;

export let light: usize = 0, width: i32 = 0, height: i32 = 0, stride: usize = 0;
export let scale: f32 = 1;
let since: f32 = 0, until: f32 = 1;
let firstAge: f32 = 0, agePerGrain: f32 = 0;
let perRise: f32 = 1, perFall: f32 = 1, toneShift: f32 = 0, lossPerTone: f32 = 0;

export function attach(address: usize, columns: i32, rows: i32, rowBytes: usize): void {
  light = address;
  width = columns;
  height = rows;
  stride = rowBytes;
}

export function setScale(pixelsPerUnit: f32): void {
  scale = pixelsPerUnit;
}

/**
 * Grain `i` of the batch has the age `first + i * perGrain`, in lifetimes or, if it has a home, in
 * flight times.
 */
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

@inline export function scaled(values: v128, by: f32): v128 {
  return f32x4.mul(values, f32x4.splat(by));
}

@inline export function plus(values: v128, amount: f32): v128 {
  return f32x4.add(values, f32x4.splat(amount));
}

@inline export function fraction(values: v128): v128 {
  return f32x4.sub(values, f32x4.floor(values));
}

/**
 * Splits amounts between a western and an eastern pixel, in the low and the high half of each lane.
 */
@inline function shareOut(amount: v128, east: v128): v128 {
  const eastern = f32x4.mul(amount, east);
  return v128.or(toWhole(f32x4.sub(amount, eastern)), i32x4.shl(toWhole(eastern), 16));
}

@inline function addDot(dot: usize, weights: usize, below: usize): void {
  const address = load<usize>(dot), tint = v128.load64_splat(load<usize>(dot, 16), PALETTE);
  addWeighted(address, address + below, tint, v128.load64_zero(weights));
}

/**
 * Nearly every dot misses the cache, and in a loop this short a dozen misses overlap. Consecutive
 * dots touch the same pixels and would wait for each other's stores, so the queue is read in an
 * interleaved order.
 */
export function addQueued(start: usize, end: usize, below: usize): void {
  for (let lane: usize = 0; lane < 4; lane++) {
    for (let first = start; first < start + 256; first += 64) {
      for (let four = first; four < end; four += 256) addDot(four + 4 * lane, four + 32 + 8 * lane, below);
    }
  }
}

/** Queues four dots for a picture, in the queue that runs from `start` to `queued`, and returns the new end. */
@inline export function queueDots(
  start: usize, queued: usize, x: v128, y: v128, glow: v128, tones: v128,
  picture: usize, columns: i32, rows: i32, rowBytes: usize,
): usize {
  // A dot that is outside the picture, or NaN, is moved to the first pixel with a weight of 0.
  const zero = f32x4.splat(0);
  const inside = v128.and(
    v128.and(f32x4.ge(x, zero), f32x4.lt(x, f32x4.splat(<f32>(columns - 1)))),
    v128.and(f32x4.ge(y, zero), f32x4.lt(y, f32x4.splat(<f32>(rows - 1)))),
  );
  if (!v128.any_true(inside)) return queued;
  const safeX = v128.and(x, inside), safeY = v128.and(y, inside), amount = v128.and(glow, inside);
  const column = f32x4.floor(safeX), row = f32x4.floor(safeY), east = f32x4.sub(safeX, column);
  const below = f32x4.mul(amount, f32x4.sub(safeY, row));
  const upper = shareOut(f32x4.sub(amount, below), east), lower = shareOut(below, east);
  const addresses = i32x4.add(
    i32x4.add(i32x4.mul(toWhole(row), i32x4.splat(<i32>rowBytes)), i32x4.shl(toWhole(column), 3)),
    i32x4.splat(<i32>picture),
  );
  v128.store(queued, addresses);
  v128.store(queued, tones, 16);
  v128.store(queued, v128.shuffle<u32>(upper, lower, 0, 4, 1, 5), 32);
  v128.store(queued, v128.shuffle<u32>(upper, lower, 2, 6, 3, 7), 48);
  if (queued + 64 < start + QUEUE_BYTES) return queued + 64;
  addQueued(start, start + QUEUE_BYTES, rowBytes);
  return start;
}

@inline export function share(values: v128): v128 {
  return f32x4.pmin(f32x4.pmax(f32x4.splat(0), values), f32x4.splat(1));
}

@inline export function squared(x: v128, y: v128): v128 {
  return f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y));
}

@inline export function indicesFrom(first: i32): v128 {
  return plus(f32x4(0, 1, 2, 3), <f32>first);
}

/** From 0 to 1: the brightness of four grains that have `spent` a share of their lives. */
@inline export function glowOf(own: v128, spent: v128): v128 {
  const left = f32x4.sub(f32x4.sub(f32x4.splat(1), spent), scaled(own, lossPerTone));
  const falling = share(scaled(left, perFall));
  return f32x4.mul(share(scaled(spent, perRise)), f32x4.mul(falling, falling));
}

/**
 * A phase strictly between 0 and 1. It staggers the dots in time, so that any part of a step has
 * some.
 */
@inline export function phaseOf(grain: i32): f32 {
  return 0.01 + 0.98 * wrapped(<f32>(grain >> 2) * GOLDEN);
}

@inline export function wrapped(value: f32): f32 {
  return value - floor<f32>(value);
}

/**
 * Dot `n` is at time `(n + phase) / dots`. The interval's dots run from `firstDue` up to `endDue`.
 */
@inline export function firstDue(dots: f32, phase: f32): f32 {
  return ceil<f32>(since * dots - phase);
}

@inline export function endDue(dots: f32, phase: f32): f32 {
  return ceil<f32>(until * dots - phase);
}

@inline export function agesOf(indices: v128): v128 {
  return plus(scaled(indices, agePerGrain), firstAge);
}

/** The palette's entries for four tones, which move on with the share of life that is `spent`. */
@inline export function entriesAt(tones: v128, spent: v128): v128 {
  const turns = f32x4.add(tones, scaled(spent, toneShift));
  return v128.and(toWhole(scaled(turns, <f32>TONES)), i32x4.splat(TONES - 1));
}
