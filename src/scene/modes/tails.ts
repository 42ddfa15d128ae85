import { type Mode, paintBudget } from "../mode.ts";
import { Trail } from "../trail.ts";

const DEFAULT_STROKE = 10;
/** The two soft edges of a stroke take as long to draw as this many solid pixels. */
const EDGE_COST = 50;

/** A round-capped stroke along each body's path. */
export const tails: Mode = {
  extent: (_size, options) => options.size || DEFAULT_STROKE,
  start: (state) =>
    new Trail(state, (pen) => {
      const { centers: to, previousCenters: from, painter } = state;
      const thickness = state.world.bodies.size[0] * state.scale;
      for (let i = 0, budget = paintBudget(painter); i < to.length && budget > 0; i++) {
        pen.stroke(from.x[i], from.y[i], to.x[i], to.y[i], thickness);
        const length = Math.abs(to.x[i] - from.x[i]) + Math.abs(to.y[i] - from.y[i]);
        budget -= (Math.min(length, painter.width) + thickness) * (thickness + EDGE_COST);
      }
    }),
};
