import { CORNER, type Mesh, POSITION } from "../mesh.ts";

/** Steps that one full turn takes. */
const TURN_STEPS = 2000;
/** How much the turn slows as the front comes round, which is the side that can be read. */
const LINGER = 0.7;
const FIRST_ANGLE = -1.1;
/** A model is flat if it is this much thinner one way than either of the others. */
const FLATNESS = 0.7;

/** The model's directions that are to the right, up, and towards the viewer: one row each. */
type Basis = readonly number[];

const UPRIGHT: Basis = [1, 0, 0, 0, 1, 0, 0, 0, 1];
/** As Blender exports text that was left lying on the floor. */
const LYING: Basis = [1, 0, 0, 0, 0, -1, 0, 1, 0];
const SIDEWAYS: Basis = [0, 0, -1, 0, 1, 0, 1, 0, 0];

/** Finds the front: that of a flat model is its broad side, however it was exported. */
export function frontOf({ vertices }: Mesh): Basis {
  const reach = [0, 0, 0];
  for (let i = POSITION; i < vertices.length; i += CORNER) {
    for (let axis = 0; axis < 3; axis++) reach[axis] = Math.max(reach[axis], vertices[i + axis]);
  }
  const [x, y, z] = reach;
  if (y < FLATNESS * Math.min(x, z)) return LYING;
  return x < FLATNESS * Math.min(y, z) ? SIDEWAYS : UPRIGHT;
}

/** A slow tumble: a turn about the vertical, with a nod and a sway that never quite repeat. */
export class Pose {
  /** From the model's space to the viewer's, row by row. */
  readonly rotation = new Float64Array(9);
  readonly #angles = new Float64Array(3);
  readonly #front: Basis;
  readonly #phase: number;
  readonly #wobble: number;

  /** With a `phase` of 0, it starts as the front is coming round. */
  constructor(front: Basis, phase: number, wobble: number) {
    this.#front = front;
    this.#phase = FIRST_ANGLE + phase;
    this.#wobble = wobble;
  }

  moveTo(steps: number): void {
    const { rotation } = this, angles = this.#angles;
    const angle = this.#phase + 2 * Math.PI * steps / TURN_STEPS;
    angles[0] = angle - LINGER * Math.sin(angle);
    angles[1] = 0.32 * Math.sin(1.37 * angle + this.#wobble);
    angles[2] = 0.12 * Math.sin(0.83 * angle + 2 * this.#wobble);
    rotation.set(this.#front);
    // The turn, the nod and the sway each rotate one of the viewer's axes towards the next.
    for (let i = 0; i < 3; i++) {
      const from = 3 * (2 - i), to = (from + 3) % 9;
      const cosine = Math.cos(angles[i]), sine = Math.sin(angles[i]);
      for (let column = 0; column < 3; column++) {
        const a = rotation[from + column], b = rotation[to + column];
        rotation[from + column] = a * cosine - b * sine;
        rotation[to + column] = a * sine + b * cosine;
      }
    }
  }
}
