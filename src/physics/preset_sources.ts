// The sources that only presets use. Each lays out the rows of a sheet.
import { type DustSource, type Emitter, GOLDEN } from "./dust_sources.ts";
import { fraction, TURN } from "./turns.ts";

const VEILS = 6;

/** Long curtains that enter from all round the picture, so that no side is left empty. */
const curtains: DustSource = {
  life: 760,
  keep: 0.998,
  pull: 0.006,
  wind: { lift: 0, strength: 0.0013, longestWave: 2400, shortestWave: 700, period: 2000, rise: 0 },
  sheet: { threads: 256, strips: () => VEILS },
  emit(grain, emitter) {
    const { world: { rules: { width, height } }, character, time } = emitter;
    const { strip, across, phase } = placeOf(emitter, VEILS);
    const spin = character < 0.5 ? 1 : -1;
    const angle = TURN * (character + strip / VEILS) + spin * time / 2600;
    // The slits travel round the edge of the picture, and aim to one side of its middle.
    const toEdge = 0.56 / (Math.cos(angle) ** 4 + Math.sin(angle) ** 4) ** 0.25;
    const edgeX = toEdge * width * Math.cos(angle);
    const edgeY = toEdge * height * Math.sin(angle);
    const heading = Math.atan2(-edgeY, -edgeX) + 0.5 * spin + 0.3 * Math.sin(time / 230 + phase);
    // A slit twists and is pleated, which folds its curtain over on itself.
    const twist = Math.sin(time / 150 + 2 * phase);
    const pleat = Math.sin(5.5 * across + time / 110 + phase);
    const reach = 240 * across + 46 * pleat;
    const aim = heading + 0.22 * twist * across + 0.04 * pleat;
    const speed = 2.9 + 0.35 * across * Math.sin(time / 190 + 3 * phase);
    grain.x = width / 2 + edgeX - reach * Math.sin(heading);
    grain.y = height / 2 + edgeY + reach * Math.cos(heading);
    grain.vx = speed * Math.cos(aim);
    grain.vy = speed * Math.sin(aim);
    grain.tone = strip / VEILS + 0.1 * across;
  },
};

const BURNERS = 16;

/** Tongues of flame, from a row of burners along the bottom. */
const burners: DustSource = {
  life: 300,
  keep: 0.982,
  pull: 0.1,
  wind: {
    lift: 1e-4,
    strength: 0.043,
    longestWave: 700,
    shortestWave: 110,
    period: 520,
    rise: 3.6,
  },
  sheet: { threads: 512, strips: () => BURNERS },
  emit(grain, emitter) {
    const { world: { rules: { width, height } }, time } = emitter;
    const { strip, across, phase } = placeOf(emitter, BURNERS);
    const side = 2 * (strip + 0.5) / BURNERS - 1 + 0.06 * Math.sin(time / 83 + phase);
    const flare = 0.5 + 0.3 * Math.sin(time / 31 + 3 * phase) +
      0.2 * Math.sin(time / 61 + 5 * phase);
    const halfWidth = 0.085 * width;
    const lick = 0.6 * Math.sin(time / 21 + phase + 3 * across);
    grain.x = width / 2 * (1 + 0.98 * side) + halfWidth * across;
    grain.y = height + 36;
    grain.vx = lick - 0.012 * halfWidth * across - 0.5 * side;
    grain.vy = -(1.1 + 0.7 * flare);
    grain.tone = 0;
    grain.loss = 0.3 * across ** 2 + 0.14 * side ** 2 + 0.2 * (1 - flare);
  },
};

/** Each body is a ring that smoulders all round its rim. */
const smokeRings: DustSource = {
  life: 480,
  keep: 0.993,
  pull: 0.1,
  wind: {
    lift: 2e-6,
    strength: 0.0052,
    longestWave: 560,
    shortestWave: 110,
    period: 1100,
    rise: 0.3,
  },
  sheet: { threads: 512, strips: (world) => world.bodies.count },
  emit(grain, emitter) {
    const { world: { bodies, rules: { width, height } }, time } = emitter;
    const { strip: body, across, phase } = placeOf(emitter, bodies.count);
    const around = Math.PI * across;
    const radius = 170 + 190 * body / bodies.count;
    // The smoke rolls about the core of the ring, as the ring turns slowly in depth.
    const roll = time / 30 + 4 * around + 1.5 * Math.sin(2 * around + time / 130 + phase);
    const tilt = phase + time / 1500;
    const long = Math.cos(around);
    const short = Math.sin(around) * (0.86 + 0.14 * Math.sin(time / 700 + phase));
    const outX = long * Math.cos(tilt) - short * Math.sin(tilt);
    const outY = long * Math.sin(tilt) + short * Math.cos(tilt);
    const distance = radius + 16 * Math.cos(roll);
    const outwards = 0.1 + 0.55 * Math.sin(roll);
    grain.x = centered(bodies.x, body, bodies.count, width) + distance * outX;
    grain.y = centered(bodies.y, body, bodies.count, height) + distance * outY;
    grain.vx = outwards * outX - 1.25 * outY;
    grain.vy = outwards * outY + 1.25 * outX;
    grain.tone = body / bodies.count + 0.08 * long;
  },
};

/** Each body has a broad tail that lags behind it, and a narrow tail that is blown from the centre. */
const tails: DustSource = {
  life: 250,
  keep: 0.998,
  pull: 0,
  sheet: { threads: 256, strips: (world) => 2 * world.bodies.count },
  emit(grain, emitter) {
    const { world: { bodies, rules }, time, lag } = emitter;
    const { strip, across, phase } = placeOf(emitter, 2 * bodies.count);
    const body = strip >> 1;
    const isNarrow = strip % 2 === 1;
    const x = bodies.x[body] + bodies.size[body] / 2 - lag * bodies.vx[body];
    const y = bodies.y[body] + bodies.size[body] / 2 - lag * bodies.vy[body];
    const speed = Math.hypot(bodies.vx[body], bodies.vy[body]) + 1e-6;
    const backX = -bodies.vx[body] / speed;
    const backY = -bodies.vy[body] / speed;
    // Most of the threads keep to the middle, so that the edges are soft. Some bunch into streamers.
    const streamers = 0.03 * Math.sin(13 * across + time / 70 + phase);
    const spread = 0.6 * across + 0.4 * across ** 3 + streamers;
    const sideways = (isNarrow ? 0.3 : 1.25) * spread;
    const backwards = isNarrow ? 2.1 : 1.2;
    const blown = isNarrow ? 0.0005 : 0;
    // A row has no cells until the next is born, so rows start a little ahead of the head.
    grain.x = x - 13 * spread * backY - 16 * backX;
    grain.y = y + 13 * spread * backX - 16 * backY;
    grain.vx = backwards * backX - sideways * backY + blown * (x - rules.width / 2);
    grain.vy = backwards * backY + sideways * backX + blown * (y - rules.height / 2);
    grain.tone = body / bodies.count + (isNarrow ? 0 : 0.12 + 0.05 * across);
    grain.loss = 0.62 * Math.abs(across) ** 1.5;
  },
};

export const PRESET_SOURCES = { curtains, burners, smokeRings, tails };

/** Where a body's ring is on one axis. The rings keep about the middle as a group, and in from the walls. */
function centered(places: Float64Array, body: number, count: number, side: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += places[i];
  return side / 2 + (places[body] - sum / count) * Math.max(1 - 620 / side, 0);
}

/**
 * Which of some strips the next grain is in, where it is across that strip, and an angle that is the
 * strip's own. The cells of a strip reach from -1 to 1, so a strip can close into a ring.
 */
function placeOf(
  { thread, threads, character }: Emitter,
  strips: number,
): { strip: number; across: number; phase: number } {
  const strip = Math.floor(thread * strips / threads);
  const first = Math.ceil(strip * threads / strips);
  const last = Math.ceil((strip + 1) * threads / strips) - 1;
  const across = (2 * thread - first - last) / Math.max(last - first - 1, 1);
  return { strip, across, phase: TURN * fraction(7 * character + strip * GOLDEN) };
}
