// Where grains are born. Grains born at random blur into haze. Those that leave one spot in single
// file make a thread, as smoke does in a wind tunnel, and the force combs the threads into veils.
import { LINEAR_STIFFNESS } from "./forces.ts";
import { SOFTENING } from "./kernels/dust.wasm.ts";
import type { World } from "./world.ts";

const TURN = 2 * Math.PI;
/** Multiples of the first spread evenly over a line, and of the other two over a square. */
const GOLDEN = 0.6180339887, PLASTIC_X = 0.7548776662, PLASTIC_Y = 0.569840291;

export interface Grain {
  x: number;
  y: number;
  vx: number;
  vy: number;
  /** A place on the palette, in turns. */
  tone: number;
}

export interface Emitter {
  readonly world: World;
  /** From 0 to 1, fixed for the scene: what makes one seed's dust unlike another's. */
  readonly character: number;
  /** Which of how many threads the next grain joins, and when, in steps. */
  readonly threads: number;
  thread: number;
  time: number;
}

export interface DustSource {
  /** How many steps a grain lives, and the share of its velocity that it keeps in each. */
  readonly life: number;
  readonly keep: number;
  /** Steps from one grain of a thread to the next. */
  readonly spacing: number;
  /** Whether colour should follow a grain's motion, since its birth says little. */
  readonly isColoredByMotion: boolean;
  emit(grain: Grain, emitter: Emitter): void;
}

/** At rest, anywhere: at spots that each wander in a small circle. */
const field: DustSource = {
  life: 500,
  keep: 0.985,
  spacing: 8,
  isColoredByMotion: true,
  emit(grain, { world: { rules }, character, thread, time }) {
    const across = fraction(character + thread * PLASTIC_X), down = fraction(thread * PLASTIC_Y);
    const angle = time / 400 + TURN * (across + down);
    grain.x = (1.2 * across - 0.1 + 0.03 * Math.cos(angle)) * rules.width;
    grain.y = (1.2 * down - 0.1 + 0.03 * Math.sin(angle)) * rules.height;
    grain.vx = grain.vy = 0;
    grain.tone = 0.08 * fraction(thread * GOLDEN);
  },
};

/** In circular orbits, in bands outside one body's threshold. */
const rings: DustSource = {
  life: 520,
  keep: 1,
  spacing: 1,
  isColoredByMotion: false,
  emit(grain, { world, character, threads, thread, time }) {
    const body = thread % world.bodies.count, bands = 3 + Math.floor(3 * fraction(7 * character));
    const band = Math.floor(bands * thread / threads), across = bands * thread / threads - band;
    const radius = innerRadius(world) * (1.15 + 1.3 * (band + 0.55 * across) / bands);
    const spin = character < 0.5 ? 1 : -1, angle = TURN * band * GOLDEN + body - spin * time / 300;
    leave(grain, world, body, angle, radius, 0, spin * orbitalSpeed(world, body, radius));
    grain.tone += 0.25 * (band + across) / bands;
  },
};

/** Blown out of one body, through a few slits that turn. */
const jets: DustSource = {
  life: 600,
  keep: 0.996,
  spacing: 2,
  isColoredByMotion: false,
  emit(grain, { world, character, threads, thread, time }) {
    const { count } = world.bodies, slits = 2 + Math.floor(2 * character);
    const place = thread / threads * count * slits, slit = Math.floor(place), across = place - slit;
    const body = slit % count,
      spin = (body % 2 ? 1 : -1) / (200 + 200 * fraction(character + body * GOLDEN));
    const angle = TURN * Math.floor(slit / count) / slits + spin * time + 0.8 * across + 9 * body;
    const radius = innerRadius(world) / 2;
    leave(grain, world, body, angle, radius, 0.4 * orbitalSpeed(world, body, radius), 0);
    grain.tone += 0.2 * across;
  },
};

/** Shed by one body, and left behind it in a fan. */
const wakes: DustSource = {
  life: 330,
  keep: 0.982,
  spacing: 1,
  isColoredByMotion: false,
  emit(grain, { world, threads, thread, time }) {
    const { count, vx, vy } = world.bodies,
      place = thread / threads * count,
      body = Math.floor(place);
    const across = 2 * (place - body) - 1, sway = 0.25 * Math.sin(time / 47 + 5 * body);
    const angle = Math.atan2(-vy[body], -vx[body]) + 1.1 * across + sway;
    leave(grain, world, body, angle, 2, 0.5 * Math.hypot(vx[body], vy[body]) + 0.6, 0);
    grain.tone += 0.14 * Math.abs(across);
  },
};

/** All at once, in a whirlpool that fills the box: where dust comes from if there is none to gather. */
export const whirlpool: Pick<DustSource, "emit"> = {
  emit(grain, { world: { rules: { width, height } }, character, threads, thread, time }) {
    const arms = 2 + Math.floor(2 * fraction(5 * character)), spin = character < 0.5 ? 1 : -1;
    const place = thread / threads * arms, arm = Math.floor(place), across = place - arm;
    const out = Math.sqrt(0.02 + fraction(time / 600));
    const angle = TURN * (character + (arm + 0.6 * across ** 2) / arms) - spin * 3.4 * out;
    const x = 0.6 * width * out * Math.cos(angle), y = 0.6 * height * out * Math.sin(angle);
    grain.x = width / 2 + x;
    grain.y = height / 2 + y;
    grain.vx = -spin * 0.006 * y * width / height / Math.sqrt(out);
    grain.vy = spin * 0.006 * x * height / width / Math.sqrt(out);
    grain.tone = 0.3 * out + 0.25 * across;
  },
};

export const SOURCES = { field, rings, jets, wakes };
export const SOURCE_NAMES = Object.keys(SOURCES) as (keyof typeof SOURCES)[];

/** Places a grain beside a body, moving with it, and outwards and around as well. */
function leave(
  grain: Grain,
  { bodies }: World,
  body: number,
  angle: number,
  radius: number,
  outwards: number,
  around: number,
): void {
  const cosine = Math.cos(angle), sine = Math.sin(angle), half = bodies.size[body] / 2;
  grain.x = bodies.x[body] + half + radius * cosine;
  grain.y = bodies.y[body] + half + radius * sine;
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

function fraction(value: number): number {
  return value - Math.floor(value);
}
