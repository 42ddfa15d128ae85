// Adds the cells of a sheet to a picture of light and to its soft layer. See `SheetLook` in paint/light.ts.

import {
  addQueued, agesOf, COLUMN, endDue, entriesAt, firstDue, fraction, glowOf, GOLDEN, GRAINS, height, indicesFrom, light,
  phaseOf, PLASTIC_X, PLASTIC_Y, plus, QUEUE, QUEUE_BYTES, queueDots, scale, scaled, share, squared, stride, width, wrapped,
} from "./dots";

export { attach, setAgeing, setAges, setInterval, setScale } from "./dots";

/** The side of a texel of the soft layer, in pixels. The tone map in tone_map.as relies on this being 4. */
export const SOFT_TEXEL: f32 = 4;
/** A cell's area includes what its sides sweep over in this many steps. */
export const SWEEP: f32 = 2;

const SOFT_QUEUE: usize = QUEUE + QUEUE_BYTES;

let soft: usize = 0, softWidth: i32 = 0, softHeight: i32 = 0, softStride: usize = 0;
let perThread: f32 = 1, perWidthSquared: f32 = 0, perLengthSquared: f32 = 0, perSoftArea: f32 = 0;
let rowsPerStep: f32 = 0, fullGlow: f32 = 0;

export function attachSoft(address: usize, columns: i32, rows: i32, rowBytes: usize): void {
  soft = address;
  softWidth = columns;
  softHeight = rows;
  softStride = rowBytes;
}

/** A cell holds `factor` times the palette's light. */
export function setSheet(stripsPerGrain: f32, maxWidth: f32, maxLength: f32, softArea: f32, rows: f32, factor: f32): void {
  rowsPerStep = rows;
  fullGlow = 32767 * factor;
  perThread = stripsPerGrain;
  perWidthSquared = 1 / (maxWidth * maxWidth);
  perLengthSquared = 1 / (maxLength * maxLength);
  perSoftArea = 1 / softArea;
}

@inline function cross(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f32x4.abs(f32x4.sub(f32x4.mul(ax, by), f32x4.mul(ay, bx)));
}

/** One coordinate of a dot: `u` of the way along the cell's spline, and `v` of the way to the next row. */
@inline function placeIn(start: v128, slope: v128, curve: v128, next: v128, twist: v128, u: f32, v: v128): v128 {
  const along = f32x4.add(scaled(slope, u), scaled(curve, u * u));
  return f32x4.add(f32x4.add(start, along), f32x4.mul(v, f32x4.add(next, scaled(twist, u - 0.5))));
}

/**
 * Columns 5 and 6 hold the x and y of the next row. Along a row, the sheet is the quadratic B-spline
 * of the grains, so that neither its outline nor its brightness shows the joints. For each layer,
 * the arguments are the dots that a cell gets in a step, and where in the cell the first dot falls.
 */
export function addSheet(count: i32, shift: f32, dots: f32, firstU: f32, firstV: f32, softDots: f32, softU: f32, softV: f32): void {
  const perDot: f32 = 1 / dots, perSoftDot: f32 = 1 / softDots;
  const faintest = f32x4.splat(16);
  let queued = QUEUE, softQueued = SOFT_QUEUE;
  for (let i: i32 = 0; i < count; i += 4) {
    const phase = phaseOf(i), grain = GRAINS + 4 * <usize>i, indices = indicesFrom(i);
    const first = firstDue(dots, phase), end = endDue(dots, phase);
    const softFirst = firstDue(softDots, phase), softEnd = endDue(softDots, phase);
    if (first >= end && softFirst >= softEnd) continue;

    // The cell lies about the second of three grains, which must all be in one strip.
    const x = v128.load(grain, 4), y = v128.load(grain, COLUMN + 4);
    const beforeX = f32x4.sub(x, v128.load(grain)), afterX = f32x4.sub(v128.load(grain, 8), x);
    const beforeY = f32x4.sub(y, v128.load(grain, COLUMN)), afterY = f32x4.sub(v128.load(grain, COLUMN + 8), y);
    const nextX = f32x4.sub(v128.load(grain, 5 * COLUMN + 4), x), nextY = f32x4.sub(v128.load(grain, 6 * COLUMN + 4), y);
    const isWhole = f32x4.eq(f32x4.floor(scaled(indices, perThread)), f32x4.floor(scaled(plus(indices, 2), perThread)));
    const widest = f32x4.pmax(squared(beforeX, beforeY), squared(afterX, afterY));
    const stretch = f32x4.add(scaled(widest, perWidthSquared), scaled(squared(nextX, nextY), perLengthSquared));
    const slack = share(f32x4.sub(f32x4.splat(1), stretch));

    // Colour and brightness.
    const vx = v128.load(grain, 2 * COLUMN + 4), vy = v128.load(grain, 3 * COLUMN + 4);
    const own = v128.load(grain, 4 * COLUMN + 4);
    const spent = fraction(agesOf(indices));
    const glow = v128.and(scaled(f32x4.mul(glowOf(own, spent), f32x4.mul(slack, slack)), fullGlow), isWhole);
    if (!v128.any_true(f32x4.gt(glow, faintest))) continue;
    const tones = v128.and(i32x4.shl(entriesAt(plus(own, shift), spent), 3), isWhole);

    // The cell's area shares its light out between the picture and the soft layer.
    const slopeX = scaled(f32x4.add(beforeX, afterX), 0.5), slopeY = scaled(f32x4.add(beforeY, afterY), 0.5);
    const swept = f32x4.add(cross(slopeX, slopeY, vx, vy), cross(nextX, nextY, vx, vy));
    const area = f32x4.add(cross(slopeX, slopeY, nextX, nextY), scaled(swept, SWEEP));
    const softGlow = f32x4.mul(glow, share(plus(scaled(area, scale * scale * perSoftArea), -0.5)));
    const fineGlow = f32x4.sub(glow, softGlow);

    const startX = f32x4.sub(x, scaled(beforeX, 0.5)), curveX = scaled(f32x4.sub(afterX, beforeX), 0.5);
    const startY = f32x4.sub(y, scaled(beforeY, 0.5)), curveY = scaled(f32x4.sub(afterY, beforeY), 0.5);
    const twistX = f32x4.sub(scaled(f32x4.sub(v128.load(grain, 5 * COLUMN + 8), v128.load(grain, 5 * COLUMN)), 0.5), slopeX);
    const twistY = f32x4.sub(scaled(f32x4.sub(v128.load(grain, 6 * COLUMN + 8), v128.load(grain, 6 * COLUMN)), 0.5), slopeY);
    if (v128.any_true(f32x4.gt(fineGlow, faintest))) {
      // Threads lie on top of each other in a fold. Their dots are staggered, or they would form ribs.
      const stagger = scaled(indices, GOLDEN);
      const each = f32x4.pmin(scaled(fineGlow, perDot), f32x4.splat(32767));
      for (let dot = first; dot < end; dot += 1) {
        const back = (dot + phase) * perDot - 1, u = wrapped(firstU + dot * PLASTIC_X);
        const v = fraction(plus(stagger, firstV + dot * PLASTIC_Y + back * rowsPerStep));
        const dotX = scaled(f32x4.add(placeIn(startX, beforeX, curveX, nextX, twistX, u, v), scaled(vx, back)), scale);
        const dotY = scaled(f32x4.add(placeIn(startY, beforeY, curveY, nextY, twistY, u, v), scaled(vy, back)), scale);
        queued = queueDots(QUEUE, queued, plus(dotX, -0.5), plus(dotY, -0.5), each, tones, light, width, height, stride);
      }
    }
    if (v128.any_true(f32x4.gt(softGlow, faintest))) {
      const each = f32x4.pmin(scaled(softGlow, perSoftDot / (SOFT_TEXEL * SOFT_TEXEL)), f32x4.splat(32767));
      const softScale = scale / SOFT_TEXEL;
      for (let dot = softFirst; dot < softEnd; dot += 1) {
        const back = (dot + phase) * perSoftDot - 1, u = wrapped(softU + dot * PLASTIC_X);
        const v = f32x4.splat(wrapped(softV + dot * PLASTIC_Y + back * rowsPerStep));
        const dotX = scaled(f32x4.add(placeIn(startX, beforeX, curveX, nextX, twistX, u, v), scaled(vx, back)), softScale);
        const dotY = scaled(f32x4.add(placeIn(startY, beforeY, curveY, nextY, twistY, u, v), scaled(vy, back)), softScale);
        softQueued = queueDots(SOFT_QUEUE, softQueued, plus(dotX, 1), plus(dotY, 1), each, tones, soft, softWidth, softHeight, softStride);
      }
    }
  }
  addQueued(QUEUE, queued, stride);
  addQueued(SOFT_QUEUE, softQueued, softStride);
}
