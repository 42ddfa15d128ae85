import { Bodies, type Body } from "./bodies.ts";
import { exactForces } from "./forces.ts";
import { GridForces } from "./grid_forces.ts";
import { type Axis, move } from "./motion.ts";
import { pairForces } from "./pair_forces.ts";
import { Random, Stream } from "./random.ts";
import type { Rules } from "./rules.ts";

export const MAX_BODIES = 200_000;
/** Up to this many bodies, the force of every pair is summed. Larger crowds use a grid. */
export const MAX_PAIRED_BODIES = 10_000;
/** Up to this many bodies, the sums are in double precision. Larger crowds use the SIMD kernel. */
const MAX_EXACT_BODIES = 128;
/** The largest random acceleration, on each axis, that separates two coincident bodies. */
const KICK = 5;
const MAX_SUMMED_KICKS = 16;
const MIN_FLUID_BODIES = 20;
const MAX_FLUID_ACCELERATION = 5;

/** The engine behind `Simulation`, with its state open to the rest of the program. */
export class World {
  readonly bodies: Bodies;
  readonly rules: Rules;
  /** A held body pulls on the others but does not move. */
  readonly held: Uint8Array;
  /** How far a body's bounding box may go past the left, top, right and bottom walls. */
  readonly overhang = new Float64Array(4);
  /** Whether the pointer, which is kept in the spare slot of `bodies`, pulls on the others. */
  hasPointer = false;
  /**
   * Whether to cap the acceleration in a viscous crowd. Under the original's exact rules, a crowd
   * packed between walls never settles: each near miss throws two bodies into the next near miss.
   */
  settles = false;
  readonly #horizontal: Axis;
  readonly #vertical: Axis;
  readonly #random: Random;
  #grid: GridForces | null = null;

  constructor(bodies: readonly Body[], rules: Rules, seed: number) {
    this.bodies = new Bodies(bodies);
    this.rules = rules;
    this.held = new Uint8Array(bodies.length);
    this.#random = new Random(seed, Stream.kicks);
    const { x, y, vx, vy, ax, ay, size } = this.bodies;
    this.#horizontal = { position: x, velocity: vx, acceleration: ax, size, span: "width" };
    this.#vertical = { position: y, velocity: vy, acceleration: ay, size, span: "height" };
  }

  /** Copies the centres and velocities from a world with as many bodies, whose sizes may differ. */
  resume({ bodies: from }: World): void {
    const { x, y, vx, vy, size, count } = this.bodies;
    for (let i = 0; i < count; i++) {
      const inset = (from.size[i] - size[i]) / 2;
      x[i] = from.x[i] + inset;
      y[i] = from.y[i] + inset;
      vx[i] = from.vx[i];
      vy[i] = from.vy[i];
    }
  }

  step(): void {
    const { bodies, rules } = this;
    this.#accelerate(bodies.count + Number(this.hasPointer));
    const isFluid = this.settles && rules.maxspeed && rules.viscosity < 1 &&
      bodies.count >= MIN_FLUID_BODIES;
    for (let i = 0; i < bodies.count; i++) {
      if (bodies.overlaps[i] > 0) this.#kick(i);
      bodies.ax[i] *= rules.strength;
      bodies.ay[i] *= rules.strength;
      if (isFluid) this.#capAcceleration(i);
    }
    move(this.#horizontal, this.held, rules, this.overhang[0], this.overhang[2]);
    move(this.#vertical, this.held, rules, this.overhang[1], this.overhang[3]);
  }

  #accelerate(count: number): void {
    const { bodies, rules } = this;
    if (rules.solver === "mesh" || bodies.count > MAX_PAIRED_BODIES) {
      bodies.overlaps.fill(0);
      this.#grid ??= new GridForces(bodies.count + 1);
      this.#grid.accelerate(bodies, count, rules);
    } else if (bodies.count > MAX_EXACT_BODIES) {
      pairForces(bodies, count, rules);
    } else {
      exactForces(bodies, count, rules);
    }
  }

  #capAcceleration(i: number): void {
    const { ax, ay } = this.bodies;
    const excess = Math.sqrt(ax[i] * ax[i] + ay[i] * ay[i]) / MAX_FLUID_ACCELERATION;
    if (excess <= 1) return;
    ax[i] /= excess;
    ay[i] /= excess;
  }

  /**
   * Gives a body one random kick for each body that it overlaps. In a large pile that would be slow,
   * so the body gets fewer, larger kicks whose sum has the same variance.
   */
  #kick(i: number): void {
    const { ax, ay, overlaps } = this.bodies;
    const draws = Math.min(overlaps[i], MAX_SUMMED_KICKS);
    const reach = KICK * Math.sqrt(overlaps[i] / draws);
    for (let draw = 0; draw < draws; draw++) {
      ax[i] += this.#random.between(-reach, reach);
      ay[i] += this.#random.between(-reach, reach);
    }
  }
}
