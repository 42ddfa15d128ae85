import { instantiate, newMemory } from "../kernel.ts";
import type { Bodies } from "./bodies.ts";
import { applyLinearGain, OVERLAP_DISTANCE } from "./forces.ts";
import { CODE, type Kernel, SLOTS } from "./kernels/forces.wasm.ts";
import type { Rules } from "./rules.ts";

/** Beyond this distance, single precision cannot place a body to a thousandth of a pixel. */
const NARROW_RANGE = 8192;
/** The kernel reads several bodies at once, so massless bodies pad the end of each array. */
const PADDING = 8;
/** Where the padding is: further than any real body, but with a finite square in single precision. */
const NOWHERE = 1e18;

const memory = newMemory(8 * SLOTS * 4);
const { buffer } = memory;
const kernel = instantiate<Kernel>(CODE, memory);
const [x, y, xLow, yLow, mass, ax, ay] = Array.from(
  { length: 7 },
  (_, column) => new Float32Array(buffer, column * SLOTS * 4, SLOTS),
);
const overlaps = new Int32Array(buffer, 7 * SLOTS * 4, SLOTS);

/** Computes the same forces as `exactForces`, in single precision, with the SIMD kernel. */
export function pairForces(bodies: Bodies, count: number, rules: Rules): void {
  let wide = false;
  for (let i = 0; i < count; i++) {
    // Coordinates from the centre are half as large, which gains one bit of precision. `xLow` and
    // `yLow` hold the rounding errors, without which bodies far outside the box would coincide.
    const fromCenterX = bodies.x[i] - rules.width / 2;
    const fromCenterY = bodies.y[i] - rules.height / 2;
    x[i] = fromCenterX;
    y[i] = fromCenterY;
    xLow[i] = fromCenterX - x[i];
    yLow[i] = fromCenterY - y[i];
    mass[i] = bodies.mass[i];
    if (Math.abs(fromCenterX) > NARROW_RANGE || Math.abs(fromCenterY) > NARROW_RANGE) wide = true;
  }
  for (let i = count; i < count + PADDING; i++) {
    x[i] = y[i] = NOWHERE;
    xLow[i] = yLow[i] = mass[i] = 0;
  }

  const linear = rules.force === "linear";
  kernel.accelerate(count, rules.threshold, OVERLAP_DISTANCE, linear, wide);

  for (let i = 0; i < count; i++) {
    bodies.ax[i] = ax[i];
    bodies.ay[i] = ay[i];
    bodies.overlaps[i] = overlaps[i];
  }
  if (linear) applyLinearGain(bodies, count);
}
