// Adds separate grains to a picture of light. A grain's dots are close enough to merge into a streak.

import { toWhole } from "./amounts";
import {
  addQueued, agesOf, COLUMN, endDue, entriesAt, firstDue, fraction, glowOf, GOLDEN, GRAINS, height, indicesFrom,
  light, phaseOf, PLASTIC_X, PLASTIC_Y, plus, QUEUE, queueDots, scale, scaled, squared, stride, SWATCHES, TONES, width,
} from "./dots";

export { attach, setAgeing, setAges, setInterval, setScale } from "./dots";

/**
 * The speed at which a grain gives half its light. Slow grains are dimmed because their light piles
 * up in one place.
 */
export const SLOW: f32 = 0.5;
/** The most pixels from one dot of a streak to the next, and the most dots in a streak. */
export const DOT_PITCH: f32 = 1.25;
export const MAX_DOTS: f32 = 32;
/** A grain within this distance of its home has settled. */
export const SETTLED: f32 = 3;
/**
 * Grains switch to their home's tone during a window of the flight: its start and length, as
 * shares.
 */
export const RECOLORED_FROM: f32 = 0.25;
export const RECOLORING: f32 = 0.5;

let breadth: f32 = 1, budget: f32 = 1, jitter: f32 = 0, offsetX: f32 = 0, offsetY: f32 = 0;
let shift: f32 = 0, perSpeed: f32 = 0, perHeading: f32 = 0;
let driftX: f32 = 0, driftY: f32 = 0, spacing: f32 = 0;

/**
 * A streak that is `pixels` broad is drawn in several passes, each offset by `x` and `y`. Grains
 * get at most `meanDots` dots on average.
 */
export function setStreaks(pixels: f32, meanDots: f32, along: f32, x: f32, y: f32): void {
  breadth = pixels;
  budget = meanDots;
  jitter = along;
  offsetX = x;
  offsetY = y;
}

/**
 * Palette turns added to each tone: a constant, and factors for the square root of speed and for
 * heading.
 */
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

/** The palette entries for four grains. A negative `own` tone selects a swatch. */
@inline function entriesOf(own: v128, spent: v128, vx: v128, speed: v128): v128 {
  const byMotion = f32x4.add(scaled(f32x4.sqrt(speed), perSpeed), f32x4.div(scaled(vx, perHeading), speed));
  const swatches = toWhole(f32x4.sub(f32x4.splat(<f32>(TONES - 1)), own));
  return v128.bitselect(swatches, entriesAt(f32x4.add(plus(own, shift), byMotion), spent), f32x4.lt(own, f32x4.splat(0)));
}

/** Adds the streak that each grain has made in the step. */
export function addStreaks(count: i32, isHoming: bool): void {
  let queued = QUEUE;
  for (let i: i32 = 0; i < count; i += 4) {
    const grain = GRAINS + 4 * <usize>i, indices = indicesFrom(i);
    const vx = v128.load(grain, 2 * COLUMN), vy = v128.load(grain, 3 * COLUMN);
    const speed = f32x4.sqrt(plus(squared(vx, vy), 1e-4));

    // All four grains get as many dots as the fastest needs. A grain's phase is the same in every
    // step, so that its dots stay evenly spaced from one step to the next.
    let fastest = f32x4.pmax(speed, v128.shuffle<f32>(speed, speed, 2, 3, 0, 1));
    fastest = f32x4.pmax(fastest, v128.shuffle<f32>(fastest, fastest, 1, 0, 3, 2));
    const needed = ceil<f32>(f32x4.extract_lane(fastest, 0) * scale / (DOT_PITCH * breadth));
    const dots = needed < MAX_DOTS ? needed : MAX_DOTS, phase = phaseOf(i);
    const first = firstDue(dots, phase), end = endDue(dots, phase);
    // Past the budget, fewer grains are drawn and those are brighter. Fewer dots would show as beads.
    if (first >= end || phase * dots > budget) continue;

    // Colour and brightness.
    const ages = agesOf(indices);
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
      // Jitter each grain, to cover the gaps between neighbouring homes.
      x = f32x4.add(x, scaled(plus(fraction(plus(scaled(indices, PLASTIC_X), 9 * jitter)), -0.5), spacing));
      y = f32x4.add(y, scaled(plus(fraction(plus(scaled(indices, PLASTIC_Y), 11 * jitter)), -0.5), spacing));
    } else {
      entries = entriesOf(own, fraction(ages), vx, speed);
      glow = f32x4.mul(glowOf(own, fraction(ages)), f32x4.div(speed, plus(speed, SLOW)));
    }
    const tones = i32x4.shl(entries, 3);
    glow = v128.and(scaled(glow, 32767 / min<f32>(dots, budget)), f32x4.lt(indices, f32x4.splat(<f32>count)));

    x = plus(scaled(x, scale), offsetX - 0.5);
    y = plus(scaled(y, scale), offsetY - 0.5);
    for (let dot = first; dot < end; dot += 1) {
      const back = ((dot + phase) / dots - 1) * scale;
      const dotX = f32x4.add(x, scaled(vx, back)), dotY = f32x4.add(y, scaled(vy, back));
      queued = queueDots(QUEUE, queued, dotX, dotY, glow, tones, light, width, height, stride);
    }
  }
  addQueued(QUEUE, queued, stride);
}
