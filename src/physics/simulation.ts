import type { Body } from "./bodies.ts";
import { HORIZON } from "./motion.ts";
import { BOUNCES, DEFAULT_RULES, FORCE_LAWS, type Rules, SOLVERS } from "./rules.ts";
import { MAX_BODIES, MAX_PAIRED_BODIES, World } from "./world.ts";

/** The size of the box, and any rules that differ from the defaults. */
export interface SimulationOptions extends Partial<Rules> {
  /** Distance from the left wall to the right one. */
  width: number;
  /** Distance from the top wall to the bottom one. */
  height: number;
}

/**
 * Points that attract each other from afar and repel up close. It has no clock and does no I/O:
 * the same bodies and options always give the same motion.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 *
 * const simulation = new Simulation([
 *   { x: 100, y: 100, vx: 0, vy: 0, mass: 9000, size: 30 },
 *   { x: 400, y: 100, vx: 0, vy: 0, mass: 9000, size: 30 },
 * ], { width: 1280, height: 720 });
 * simulation.step();
 * assert(simulation.body(0).x > 100);
 * ```
 */
export class Simulation {
  readonly #world: World;

  /**
   * Throws a `RangeError` that names any value it cannot work with.
   *
   * @param bodies The starting state, which is copied.
   * @param options The size of the box, and any rules that differ from the defaults.
   */
  constructor(bodies: readonly Body[], options: SimulationOptions) {
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    const { width, height } = options;
    const rules: Rules = { ...DEFAULT_RULES, width, height, ...Object.fromEntries(given) };
    checkRules(rules);
    checkRange(
      "the number of bodies",
      bodies.length,
      0,
      rules.solver === "exact" ? MAX_PAIRED_BODIES : MAX_BODIES,
    );
    bodies.forEach(checkBody);
    this.#world = new World(bodies, rules, 0);
  }

  /** @returns The number of bodies. */
  get count(): number {
    return this.#world.bodies.count;
  }

  /** Advances every body by one step. */
  step(): void {
    this.#world.step();
  }

  /**
   * Looks at one body.
   *
   * @param index Its place in the list that the simulation was made from.
   * @returns A copy of its present state.
   */
  body(index: number): Body {
    if (!Number.isInteger(index) || index < 0 || index >= this.count) {
      throw new RangeError(`there is no body ${index}: the simulation has ${this.count}`);
    }
    const { x, y, vx, vy, mass, size } = this.#world.bodies;
    return {
      x: x[index],
      y: y[index],
      vx: vx[index],
      vy: vy[index],
      mass: mass[index],
      size: size[index],
    };
  }
}

function checkRules(rules: Rules): void {
  for (const name of ["width", "height", "threshold", "viscosity", "strength"] as const) {
    checkRange(name, rules[name], 0, HORIZON);
  }
  checkChoice("bounce", rules.bounce, BOUNCES);
  checkChoice("force", rules.force, FORCE_LAWS);
  checkChoice("solver", rules.solver, SOLVERS);
}

function checkBody(body: Body, index: number): void {
  for (const name of ["x", "y", "vx", "vy"] as const) {
    checkRange(`${name} of body ${index}`, body[name], -HORIZON, HORIZON);
  }
  for (const name of ["mass", "size"] as const) {
    checkRange(`${name} of body ${index}`, body[name], 0, HORIZON);
  }
}

function checkRange(name: string, value: number, low: number, high: number): void {
  if (typeof value === "number" && value >= low && value <= high) return;
  throw new RangeError(`${name} must be a number from ${low} to ${high}, not ${value}`);
}

function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new RangeError(`${name} must be ${choices.join(" or ")}, not ${value}`);
}
