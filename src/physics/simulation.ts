import type { Body } from "./bodies.ts";
import { HORIZON } from "./motion.ts";
import { BOUNCES, DEFAULT_RULES, FORCE_LAWS, type Rules, SOLVERS } from "./rules.ts";
import { MAX_BODIES, MAX_PAIRED_BODIES, World } from "./world.ts";

/** Seeds the random kicks that separate coincident bodies, so that every run is the same. */
const SEED = 0;

/** The size of the box, and any rules that differ from the defaults. */
export interface SimulationOptions extends Partial<Rules> {
  /** Distance from the left wall to the right wall. */
  width: number;
  /** Distance from the top wall to the bottom wall. */
  height: number;
}

/**
 * Points that attract each other from afar and repel up close. A simulation has no clock and does
 * no I/O: the same bodies and options always give the same motion. After an edit, it steps exactly
 * as a new simulation of the same bodies would. It works in Deno and in browsers.
 *
 * Every method throws a `RangeError` that names any value it cannot use, and then changes nothing.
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
  #world: World;
  /**
   * The bodies, if they have been edited since the last step. A world's arrays have a fixed length,
   * so edits collect here and the next step builds one new world from all of them.
   */
  #edited: Body[] | null = null;

  /**
   * @param bodies The starting state, which is copied.
   * @param options The size of the box, and any rules that differ from the defaults.
   */
  constructor(bodies: readonly Body[], options: SimulationOptions) {
    const { width, height } = options;
    const rules: Rules = { ...DEFAULT_RULES, width, height, ...withoutUndefined(options) };
    checkRules(rules);
    checkCount(bodies.length, rules);
    this.#world = new World(bodies.map(checkedCopy), rules, SEED);
  }

  /** @returns The number of bodies. */
  get count(): number {
    return this.#edited?.length ?? this.#world.bodies.count;
  }

  /** Advances every body by one step. */
  step(): void {
    if (this.#edited) this.#world = new World(this.#edited, this.#world.rules, SEED);
    this.#edited = null;
    this.#world.step();
  }

  /**
   * Reads one body.
   *
   * @param index The body's position in the list, from 0.
   * @returns A copy of the body's current state.
   */
  body(index: number): Body {
    this.#checkIndex(index);
    return this.#edited ? { ...this.#edited[index] } : this.#world.bodies.at(index);
  }

  /**
   * Adds a body at the end of the list.
   *
   * @param body The new body, which is copied.
   * @returns The new body's index.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   *
   * const simulation = new Simulation([], { width: 1280, height: 720 });
   * const index = simulation.addBody({ x: 100, y: 100, vx: 0, vy: 0, mass: 9000, size: 30 });
   * simulation.setBody(index, { vx: 2 });
   * simulation.step();
   * assertEquals(simulation.body(index).x, 102);
   * simulation.removeBody(index);
   * assertEquals(simulation.count, 0);
   * ```
   */
  addBody(body: Body): number {
    const index = this.count;
    checkCount(index + 1, this.#world.rules);
    const added = checkedCopy(body, index);
    this.#edit().push(added);
    return index;
  }

  /**
   * Removes a body. The index of each later body goes down by one.
   *
   * @param index The body's position in the list.
   */
  removeBody(index: number): void {
    this.#checkIndex(index);
    this.#edit().splice(index, 1);
  }

  /**
   * Changes some fields of a body.
   *
   * @param index The body's position in the list.
   * @param changes The fields to change. The others keep their values.
   */
  setBody(index: number, changes: Partial<Body>): void {
    const changed = checkedCopy({ ...this.body(index), ...withoutUndefined(changes) }, index);
    this.#edit()[index] = changed;
  }

  #edit(): Body[] {
    const { bodies } = this.#world;
    return this.#edited ??= Array.from({ length: bodies.count }, (_, i) => bodies.at(i));
  }

  #checkIndex(index: number): void {
    if (Number.isInteger(index) && index >= 0 && index < this.count) return;
    throw new RangeError(`there is no body ${index}: the simulation has ${this.count}`);
  }
}

function withoutUndefined<T extends object>(record: T): Partial<T> {
  const entries = Object.entries(record).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Partial<T>;
}

function checkRules(rules: Rules): void {
  for (const name of ["width", "height", "threshold", "viscosity", "strength"] as const) {
    checkRange(name, rules[name], 0, HORIZON);
  }
  checkChoice("bounce", rules.bounce, BOUNCES);
  checkChoice("force", rules.force, FORCE_LAWS);
  checkChoice("solver", rules.solver, SOLVERS);
}

function checkCount(count: number, { solver }: Rules): void {
  checkRange("the number of bodies", count, 0, solver === "exact" ? MAX_PAIRED_BODIES : MAX_BODIES);
}

function checkedCopy({ x, y, vx, vy, mass, size }: Body, index: number): Body {
  const body = { x, y, vx, vy, mass, size };
  for (const name of ["x", "y", "vx", "vy"] as const) {
    checkRange(`${name} of body ${index}`, body[name], -HORIZON, HORIZON);
  }
  for (const name of ["mass", "size"] as const) {
    checkRange(`${name} of body ${index}`, body[name], 0, HORIZON);
  }
  return body;
}

function checkRange(name: string, value: number, low: number, high: number): void {
  if (typeof value === "number" && value >= low && value <= high) return;
  throw new RangeError(`${name} must be a number from ${low} to ${high}, not ${value}`);
}

function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new RangeError(`${name} must be ${choices.join(" or ")}, not ${value}`);
}
