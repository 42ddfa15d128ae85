import type { Bodies } from "./bodies.ts";
import type { Rules } from "./rules.ts";

/** Bodies this close have no usable direction between them. */
export const OVERLAP_DISTANCE = 0.1;

/** Acceleration per pixel under the linear law. A free oscillation takes about 350 steps. */
export const LINEAR_STIFFNESS = 1 / 3000;

/**
 * Scales the linear law's sums. Dividing by the total mass keeps the pace the same for any number
 * and size of bodies; without that, a crowd would be stiff enough to make the integration diverge.
 */
export function applyLinearGain({ mass, ax, ay }: Bodies, count: number): void {
  let total = 0;
  for (let i = 0; i < count; i++) total += mass[i];
  for (let i = 0; i < count && total > 0; i++) {
    ax[i] *= LINEAR_STIFFNESS / total;
    ay[i] *= LINEAR_STIFFNESS / total;
  }
}

/** Sets `ax`, `ay` and `overlaps` of the first `count` bodies, in double precision. */
export function exactForces(bodies: Bodies, count: number, rules: Rules): void {
  const { x, y, mass, ax, ay, overlaps } = bodies;
  const linear = rules.force === "linear";
  for (let i = 0; i < count; i++) ax[i] = ay[i] = overlaps[i] = 0;

  for (let i = 0; i < count; i++) {
    for (let j = i + 1; j < count; j++) {
      const dx = x[j] - x[i];
      const dy = y[j] - y[i];
      const squared = dx * dx + dy * dy;
      const distance = Math.sqrt(squared);
      if (distance <= OVERLAP_DISTANCE) {
        overlaps[i]++;
        overlaps[j]++;
        continue;
      }
      const strength = 1 / (linear ? 1 : squared * distance);
      const pull = distance < rules.threshold ? -strength : strength;
      ax[i] += dx * pull * mass[j];
      ay[i] += dy * pull * mass[j];
      ax[j] -= dx * pull * mass[i];
      ay[j] -= dy * pull * mass[i];
    }
  }
  if (linear) applyLinearGain(bodies, count);
}
