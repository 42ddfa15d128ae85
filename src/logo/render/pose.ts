/** The steps in a cycle, and the share of the cycle that its one full turn takes. */
const CYCLE_STEPS = 2700, TURNING = 0.18;
/** The number of sways in a cycle, and their amplitude in radians. */
const SWAYS = 3, SWAY = 0.5;

/**
 * A model's motion: a slow sway that keeps its front in view, a nod that never quite repeats, and
 * an occasional full turn.
 */
export class Pose {
  readonly #rotation = new Float64Array(9);

  /** `phase` is a share of the cycle, which starts facing the viewer. `wobble` is in radians. */
  constructor(readonly phase: number, readonly wobble: number) {}

  /** The rotation from model space to view space, as a row-major matrix, at a time in steps. */
  at(steps: number): Float64Array {
    const rotation = this.#rotation;
    const cycles = this.phase + steps / CYCLE_STEPS;
    const angle = 2 * Math.PI * cycles;
    const turned = Math.max(cycles % 1 - 1 + TURNING, 0) / TURNING;
    const angles = [
      SWAY * Math.sin(SWAYS * angle) + 2 * Math.PI * turned * turned * (3 - 2 * turned),
      0.24 * Math.sin(1.83 * angle + this.wobble),
      0.06 * Math.sin(1.12 * angle + 2 * this.wobble),
    ];
    rotation.set([1, 0, 0, 0, 1, 0, 0, 0, 1]);
    // Apply yaw, pitch and roll. Each rotates one view axis towards the next.
    for (let i = 0; i < 3; i++) {
      const from = 3 * (2 - i), to = (from + 3) % 9;
      const cosine = Math.cos(angles[i]);
      const sine = Math.sin(angles[i]);
      for (let column = 0; column < 3; column++) {
        const a = rotation[from + column], b = rotation[to + column];
        rotation[from + column] = a * cosine - b * sine;
        rotation[to + column] = a * sine + b * cosine;
      }
    }
    return rotation;
  }
}
