import { massOf } from "./bodies.ts";
import { LINEAR_STIFFNESS } from "./forces.ts";
import type { Pull } from "./swarm.ts";
import type { World } from "./world.ts";

/** A moving pointer pulls like this many average bodies. The pull decays in each step at rest. */
const STIR_MASS = 2;
const STIR_DECAY = 0.99;
/** Coordinates are clamped to this, so that a cubed distance cannot overflow a 32-bit float. */
const FAR = 1e9;

/** The list of point masses that pull on grains: the bodies and the pointer. */
export class Attractors {
  readonly pointer = { x: 0, y: 0, share: 0 };
  readonly #list: Float32Array;
  #count = 0;

  constructor(readonly world: World) {
    this.#list = new Float32Array(4 * (world.bodies.count + 1));
  }

  /** Moves the pointer to a position in the box, and restores its full pull. */
  stir(x: number, y: number): void {
    Object.assign(this.pointer, { x, y, share: 1 });
  }

  /** Updates the list after the bodies have moved. The bodies' pull is multiplied by `share`. */
  step(share = 1): void {
    const { bodies: { x, y, size, mass, count }, rules } = this.world;
    const list = this.#list;
    const { pointer } = this;
    let total = 0;
    for (let i = 0; i < count; i++) total += mass[i];
    const gain = rules.strength * (rules.force === "linear" ? LINEAR_STIFFNESS / total : 1);
    const near = (place: number): number => Math.max(-FAR, Math.min(FAR, place));
    for (let i = 0; i < count; i++) {
      list[4 * i] = near(x[i] + size[i] / 2);
      list[4 * i + 1] = near(y[i] + size[i] / 2);
      list[4 * i + 2] = share * gain * mass[i];
    }
    this.#count = count;
    if ((pointer.share *= STIR_DECAY) < 0.01) return;
    const weight = Math.max(total / count, massOf(1));
    list.set([pointer.x, pointer.y, gain * pointer.share * STIR_MASS * weight], 4 * this.#count++);
  }

  pull(keep: number): Pull {
    const { threshold, force } = this.world.rules;
    const attractors = this.#list.subarray(0, 4 * this.#count);
    return { attractors, threshold, keep, isLinear: force === "linear" };
  }
}
