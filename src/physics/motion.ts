import type { Rules } from "./rules.ts";

export const SPEED_LIMIT = 10;
const OVERSPEED_DAMPING = 0.9;

/** Runaway positions and velocities stop here, so that nothing overflows and turns into NaN. */
export const HORIZON = 1e12;

/** The state of every body along one axis. The axes move independently. */
export interface Axis {
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
  readonly size: Float64Array;
  readonly span: "width" | "height";
}

/**
 * Moves the bodies that are not `held` one step along an axis, and bounces them off the walls.
 * A body may go `before` pixels past the near wall, and `beyond` pixels past the far wall.
 */
export function move(
  axis: Axis,
  held: Uint8Array,
  rules: Rules,
  before: number,
  beyond: number,
): void {
  const { position, velocity, acceleration, size } = axis;
  const span = axis.span === "width" ? rules.width : rules.height;
  for (let i = 0; i < held.length; i++) {
    if (held[i]) continue;
    velocity[i] += acceleration[i];
    if (rules.maxspeed && Math.abs(velocity[i]) > SPEED_LIMIT) velocity[i] *= OVERSPEED_DAMPING;
    velocity[i] *= rules.viscosity;
    keepWithinHorizon(velocity, i);
    position[i] += velocity[i];
    keepWithinHorizon(position, i);
    if (!rules.walls) continue;

    // A body as large as the window still gets one pixel to move in.
    const far = Math.max(span - size[i], 1) + beyond;
    // A wall with an overhang moves between steps, and mirroring could leave a body behind that wall.
    if (rules.bounce === "fast" || before !== 0 || beyond !== 0) {
      if (position[i] >= far) {
        position[i] = far - 1;
        velocity[i] = -Math.abs(velocity[i]);
      }
      if (position[i] <= -before) {
        position[i] = 0 - before;
        velocity[i] = Math.abs(velocity[i]);
      }
    } else if (position[i] < 0 || position[i] > far) {
      // Two reflections are a translation by 2 · far, so any distance folds in one go.
      position[i] %= 2 * far;
      if (position[i] < 0) position[i] += 2 * far;
      if (position[i] <= far) continue;
      position[i] = 2 * far - position[i];
      velocity[i] = -velocity[i];
    }
  }
}

function keepWithinHorizon(values: Float64Array, i: number): void {
  if (Math.abs(values[i]) > HORIZON) values[i] = Math.sign(values[i]) * HORIZON;
}
