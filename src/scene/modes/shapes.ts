import { Path } from "../../paint/path.ts";
import { flattenSpline } from "../../paint/spline.ts";
import type { Mode } from "../mode.ts";
import { Trail } from "../trail.ts";

/** The four modes that join the points into one closed shape a step. */
export function shapes({ curved, filled }: { curved: boolean; filled: boolean }): Mode {
  return {
    extent: () => 0,
    start(state) {
      const curve = new Path();
      const hasArea = state.world.bodies.count >= 3;
      return new Trail(state, (pen) => {
        let outline = state.centers;
        if (curved && hasArea) {
          flattenSpline(outline, curve);
          outline = curve;
        }
        if (filled && hasArea) pen.fill(outline);
        // On a filled shape this is also the anti-aliasing.
        pen.outline(outline, state.scale);
      }, { hairlines: !filled });
    },
  };
}
