// Which grain flies to which home.
import type { Size } from "../image/area.ts";
import { ALL_FIELDS, GRAIN_FIELDS, type HomingGrains, newGrains, pick } from "../physics/swarm.ts";
import type { Drift } from "./figure.ts";
import type { Pattern } from "./pattern.ts";

/** A key for sorting is a place, in sixteenths, times this, plus an index. */
const INDICES = 2 ** 21;
/** The share of its distance from the middle that a grain flies in a step, as a figure bursts. */
const BURST = 0.011;

/**
 * Gives each home one of some grains, which several homes may share. Grains and homes pair off from
 * left to right, and in each column from the top down. So neighbours stay neighbours, and fly as
 * sheets instead of as a fog.
 */
export function matchGrains(from: HomingGrains, pattern: Pattern, box: Size): HomingGrains {
  const homes = pattern.x.length;

  // Sort the grains that are in view from the left.
  const keys = new Float64Array(from.x.length);
  let seen = 0;
  for (let i = 0; i < keys.length; i++) {
    const x = from.x[i], y = from.y[i];
    if (x >= 0 && y >= 0 && x <= box.width && y <= box.height) keys[seen++] = keyOf(x, i);
  }
  if (seen === 0) return atHome(pattern, [0, 0]);
  const across = keys.subarray(0, seen).sort();

  // Sort each column's share of those grains from the top.
  const down = new Float64Array(homes);
  for (let home = 0; home < homes; home++) {
    const i = indexOf(across[Math.floor(home * seen / homes)]);
    down[home] = keyOf(from.y[i], i);
  }
  pattern.columnEnds.forEach((end, column) =>
    down.subarray(pattern.columnEnds[column - 1] ?? 0, end).sort()
  );

  const picks = new Int32Array(homes).map((_, home) => indexOf(down[home]));
  const grains = newGrains(homes);
  for (const field of GRAIN_FIELDS) pick(from[field], picks, grains[field]);
  return { ...grains, homeX: pattern.x, homeY: pattern.y, homeTone: pattern.tones };
}

function keyOf(place: number, index: number): number {
  return Math.floor(16 * place) * INDICES + index;
}

function indexOf(key: number): number {
  return key & INDICES - 1;
}

/** A grain at rest on each home of a pattern. */
export function atHome({ x, y, tones }: Pattern, [driftX, driftY]: Drift): HomingGrains {
  const still = new Float32Array(x.length);
  return {
    x: x.map((place) => place + driftX),
    y: y.map((place) => place + driftY),
    vx: still,
    vy: still,
    tone: tones,
    homeX: x,
    homeY: y,
    homeTone: tones,
  };
}

/** Sets grains flying out from their middle, and round it, so that they thin and do not burn out. */
export function burst(grains: HomingGrains): HomingGrains {
  const { x, y } = grains;
  const [middleX, middleY] = [x, y].map((all) => all.reduce((a, b) => a + b) / all.length);
  return {
    ...grains,
    vx: x.map((_, i) => BURST * (0.7 * (x[i] - middleX) - (y[i] - middleY))),
    vy: y.map((_, i) => BURST * (2 * (y[i] - middleY) + 0.6 * (x[i] - middleX))),
  };
}

/** The first `count` grains, in arrays of their own, which outlive the swarm that they were read from. */
export function copyOf(grains: HomingGrains, count: number): HomingGrains {
  const copy = newGrains(count);
  for (const field of ALL_FIELDS) copy[field].set(grains[field].subarray(0, count));
  return copy;
}
