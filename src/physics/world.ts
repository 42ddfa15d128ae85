import { Bodies, type Body } from "./bodies.ts";
import { exactForces } from "./forces.ts";
import { GridForces } from "./grid_forces.ts";
import { type Axis, move } from "./motion.ts";
import { pairForces } from "./pair_forces.ts";
import { Random, Stream } from "./random.ts";
import type { Rules } from "./rules.ts";

export const MAX_BODIES = 200_000;
/** The most bodies whose pairs are all summed, and the most for which that is in double precision. */
export const MAX_PAIRED_BODIES = 10_000;
const MAX_EXACT_BODIES = 128;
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
  /** How far a body's box may pass the left, top, right and bottom walls. */
  readonly overhang = new Float64Array(4);
  /** Whether the spare body, the pointer, takes part. */
  hasPointer = false;
  /**
   * Whether a viscous crowd is helped to settle. By the original's exact rules, one that is packed
   * between walls boils for ever: each near miss throws two bodies far enough to cause the next.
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

  /** Goes on from where as many bodies of another world are. They may have other sizes. */
  resume({ bodies: from }: World): void {
    const { x, y, vx, vy, size, count } = this.bodies;
    for (let i = 0; i < count; i++) {
      const inset = (from.size[i] - size[i]) / 2;
      [x[i], y[i], vx[i], vy[i]] = [from.x[i] + inset, from.y[i] + inset, from.vx[i], from.vy[i]];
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
      if (isFluid) this.#soften(i);
    }
    move(this.#horizontal, this.held, rules, this.overhang[0], this.overhang[2]);
    move(this.#vertical, this.held, rules, this.overhang[1], this.overhang[3]);
  }

  #accelerate(count: number): void {
    const { bodies, rules } = this;
    if (rules.solver === "mesh" || bodies.count > MAX_PAIRED_BODIES) {
      bodies.overlaps.fill(0);
      (this.#grid ??= new GridForces(bodies.count + 1)).accelerate(bodies, count, rules);
    } else (bodies.count > MAX_EXACT_BODIES ? pairForces : exactForces)(bodies, count, rules);
  }

  #soften(i: number): void {
    const { ax, ay } = this.bodies;
    const excess = Math.sqrt(ax[i] * ax[i] + ay[i] * ay[i]) / MAX_FLUID_ACCELERATION;
    if (excess <= 1) return;
    ax[i] /= excess;
    ay[i] /= excess;
  }

  /** One random kick an overlap. A pile-up draws fewer, scaled to the same variance. */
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
