import type { Rules } from "./rules.ts";

const SPEED_LIMIT = 10;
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

/** Moves the bodies that are not `held` one step along an axis, and bounces them. */
export function move(axis: Axis, held: Uint8Array, rules: Rules): void {
  const { position, velocity, acceleration, size } = axis;
  const span = axis.span === "width" ? rules.width : rules.height;
  for (let i = 0; i < held.length; i++) {
    if (held[i]) continue;
    let v = velocity[i] + acceleration[i];
    if (rules.maxspeed && Math.abs(v) > SPEED_LIMIT) v *= OVERSPEED_DAMPING;
    v = withinHorizon(v * rules.viscosity);
    let p = withinHorizon(position[i] + v);

    // A body as large as the window still needs some room to be in.
    const far = Math.max(span - size[i], 1);
    if (rules.walls && rules.bounce === "fast") {
      if (p >= far) {
        p = far - 1;
        v = -Math.abs(v);
      }
      if (p <= 0) {
        p = 0;
        v = Math.abs(v);
      }
    } else if (rules.walls && (p < 0 || p > far)) {
      // Two reflections are a translation by 2 · far, so any distance folds in one go.
      let folded = p % (2 * far);
      if (folded < 0) folded += 2 * far;
      p = folded > far ? 2 * far - folded : folded;
      if (folded > far) v = -v;
    }
    position[i] = p;
    velocity[i] = v;
  }
}

function withinHorizon(value: number): number {
  return Math.max(-HORIZON, Math.min(HORIZON, value));
}
