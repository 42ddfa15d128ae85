// Where grains are born, for each `--dust-source`.
import type { SOURCE_NAMES } from "./dust_limits.ts";
import { LINEAR_STIFFNESS } from "./forces.ts";
import { SOFTENING } from "./kernels/dust.wasm.ts";
import { fraction, TURN } from "./turns.ts";
import type { WindStyle } from "./wind.ts";
import type { World } from "./world.ts";

/** As `GOLDEN` in turns.ts, but rounded. More digits would change the dust of seeded scenes. */
export const GOLDEN = 0.6180339887;

export interface Grain {
  x: number;
  y: number;
  vx: number;
  vy: number;
  /** A place on the palette, in turns. */
  tone: number;
  /** The grain goes dark early by this share of its life. 0 unless a source sets it. */
  loss: number;
}

export interface Emitter {
  readonly world: World;
  /**
   * A random number from 0 to 1, fixed for the scene, with which a source varies from seed to seed.
   */
  readonly character: number;
  /**
   * The next grain is born at `thread` (from 0 up to `threads`) along the source, at step `time`.
   */
  readonly threads: number;
  thread: number;
  time: number;
  /** The number of steps that the bodies have moved since `time`. */
  lag: number;
}

export interface DustSource {
  /** How many steps a grain lives, and the share of its velocity that it keeps in each step. */
  readonly life: number;
  readonly keep: number;
  /** The share of the bodies' force that grains feel. The default is all of it. */
  readonly pull?: number;
  readonly wind?: WindStyle;
  /** Set if a grain's colour should follow its motion, because tones barely differ at birth. */
  readonly isColoredByMotion?: true;
  /** Set if the grains can be joined into a sheet. The bodies' full force would tear a sheet apart. */
  readonly sheet?: {
    /** The number of grains in a row. A power of two, chosen so that cells are roughly square. */
    readonly threads: number;
    /** The number of equal parts of a row, within which neighbours are born side by side. */
    strips(world: World): number;
  };
  emit(grain: Grain, emitter: Emitter): void;
}

/** Grains start at rest, all over the box. */
const field: DustSource = {
  life: 500,
  keep: 0.985,
  isColoredByMotion: true,
  emit(grain, { world: { rules }, character, threads, thread }) {
    grain.x = (1.2 * fraction(character + thread / threads) - 0.1) * rules.width;
    grain.y = (1.2 * fraction(thread * thread * GOLDEN) - 0.1) * rules.height;
    grain.vx = grain.vy = 0;
    grain.tone = 0.08 * fraction(thread);
  },
};

const BANDS = 3;

/** Grains start in circular orbits, in bands outside each body's threshold distance. */
const rings: DustSource = {
  life: 520,
  keep: 1,
  emit(grain, emitter) {
    const { world, character, threads, thread, time } = emitter;
    const place = thread / threads * BANDS * world.bodies.count;
    const body = Math.floor(place / BANDS);
    const band = Math.floor(place) % BANDS;
    const across = fraction(place);
    const radius = innerRadius(world) * (1.15 + 1.3 * (band + 0.55 * across) / BANDS);
    const spin = character < 0.5 ? 1 : -1;
    const angle = TURN * band * GOLDEN + body - spin * time / 300;
    leave(grain, emitter, body, angle, radius, 0, spin * orbitalSpeed(world, body, radius));
    grain.tone += 0.25 * (band + across) / BANDS;
  },
};

/** Grains are ejected from each body through a few rotating slits. */
const jets: DustSource = {
  life: 600,
  keep: 0.996,
  emit(grain, emitter) {
    const { world, character, threads, thread, time } = emitter;
    const { count } = world.bodies;
    const slits = character < 0.5 ? 2 : 3;
    const place = thread / threads * count * slits;
    const slit = Math.floor(place);
    const across = place - slit;
    const body = slit % count;
    const spin = (body % 2 ? 1 : -1) / (200 + 200 * fraction(character + body * GOLDEN));
    const angle = TURN * Math.floor(slit / count) / slits + spin * time + 0.8 * across + 9 * body;
    const radius = innerRadius(world) / 2;
    leave(grain, emitter, body, angle, radius, 0.4 * orbitalSpeed(world, body, radius), 0);
    grain.tone += 0.2 * across;
  },
};

/** Grains fan out behind each moving body. */
const wakes: DustSource = {
  life: 330,
  keep: 0.982,
  emit(grain, emitter) {
    const { world, threads, thread, time } = emitter;
    const { count, vx, vy } = world.bodies;
    const place = thread / threads * count;
    const body = Math.floor(place);
    const across = 2 * (place - body) - 1;
    const sway = 0.25 * Math.sin(time / 47 + 5 * body);
    const angle = Math.atan2(-vy[body], -vx[body]) + 1.1 * across + sway;
    leave(grain, emitter, body, angle, 2, 0.5 * Math.hypot(vx[body], vy[body]) + 0.6, 0);
    grain.tone += 0.14 * Math.abs(across);
  },
};

export const SOURCES: Record<typeof SOURCE_NAMES[number], DustSource> = {
  field,
  rings,
  jets,
  wakes,
};

/** Places a grain near a body, with the body's velocity plus a radial and a tangential speed. */
function leave(
  grain: Grain,
  { world: { bodies }, lag }: Emitter,
  body: number,
  angle: number,
  radius: number,
  outwards: number,
  around: number,
): void {
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  const half = bodies.size[body] / 2;
  grain.x = bodies.x[body] + half - lag * bodies.vx[body] + radius * cosine;
  grain.y = bodies.y[body] + half - lag * bodies.vy[body] + radius * sine;
  grain.vx = bodies.vx[body] + outwards * cosine - around * sine;
  grain.vy = bodies.vy[body] + outwards * sine + around * cosine;
  grain.tone = 0.5 * body / bodies.count;
}

function innerRadius({ rules }: World): number {
  return Math.max(rules.threshold, SOFTENING);
}

function orbitalSpeed({ bodies, rules }: World, body: number, radius: number): number {
  const pull = rules.force === "linear"
    ? LINEAR_STIFFNESS / bodies.count
    : bodies.mass[body] / (radius ** 2 + SOFTENING ** 2) ** 1.5;
  return radius * Math.sqrt(rules.strength * pull);
}
