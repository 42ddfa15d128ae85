import type { Size } from "../image/area.ts";
import { GRAIN_FIELDS, type HomingGrains, newGrains, pick } from "../physics/swarm.ts";
import type { Pattern } from "./pattern.ts";

/** A key for sorting is a place, in sixteenths, times this, plus an index. */
const INDICES = 2 ** 21;
/** The share of its distance from the middle that a grain flies in a step, as a figure bursts. */
const BURST = 0.011;

/**
 * Gives each home one of some grains, which it may share. They pair off from left to right, and in
 * each column from the top down, so neighbours stay neighbours: they fly as sheets, and not as a fog.
 */
export function matchGrains(
  from: HomingGrains,
  count: number,
  pattern: Pattern,
  box: Size,
): HomingGrains {
  const homes = pattern.x.length, grains = newGrains(homes);

  // Only those in view, from the left.
  const keys = new Float64Array(count);
  let seen = 0;
  for (let i = 0; i < count; i++) {
    const x = from.x[i], y = from.y[i];
    if (x >= 0 && y >= 0 && x <= box.width && y <= box.height) keys[seen++] = keyOf(x, i);
  }
  const across = keys.subarray(0, seen).sort();
  if (seen === 0) return atHome(pattern, box.width / 2, box.height / 2);

  // Each column's share of them, from the top.
  const down = new Float64Array(homes), picks = new Int32Array(homes);
  for (let home = 0; home < homes; home++) {
    const i = indexOf(across[Math.floor(home * seen / homes)]);
    down[home] = keyOf(from.y[i], i);
  }
  pattern.columnEnds.forEach((end, column) =>
    down.subarray(pattern.columnEnds[column - 1] ?? 0, end).sort()
  );
  for (let home = 0; home < homes; home++) picks[home] = indexOf(down[home]);
  for (const field of GRAIN_FIELDS) pick(from[field], picks, grains[field]);
  return { ...grains, homeX: pattern.x, homeY: pattern.y, homeTone: pattern.tones };
}

function keyOf(place: number, index: number): number {
  return Math.floor(16 * place) * INDICES + index;
}

function indexOf(key: number): number {
  return key & INDICES - 1;
}

/** A grain at rest on each home of a pattern whose middle is at a place. */
export function atHome({ x, y, tones }: Pattern, middleX: number, middleY: number): HomingGrains {
  const still = new Float32Array(x.length);
  return {
    x: x.map((place) => place + middleX),
    y: y.map((place) => place + middleY),
    vx: still,
    vy: still,
    tone: tones,
    homeX: x,
    homeY: y,
    homeTone: tones,
  };
}

/** Sets grains flying out from the middle of the layout, and round it. So they thin, and do not burn out. */
export function burst(
  grains: HomingGrains,
  place: { x: number; y: number },
  spin: 1 | -1,
): HomingGrains {
  const homeX = grains.homeX.map((x) => x + place.x), homeY = grains.homeY.map((y) => y + place.y);
  return {
    ...grains,
    vx: homeX.map((x, i) => BURST * (0.7 * x - spin * homeY[i])),
    vy: homeY.map((y, i) => BURST * (2 * y + 0.6 * spin * homeX[i])),
  };
}
