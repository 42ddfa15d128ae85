import { Capsule } from "../../raster/capsule.ts";
import { type Mode, paintBudget } from "../mode.ts";
import { Trail } from "../trail.ts";

const DEFAULT_STROKE = 10;
/** The two soft edges of a stroke take as long to draw as this many solid pixels. */
const EDGE_COST = 50;

/** A round-capped stroke along each body's path. */
export const tails: Mode = {
  extent: (_size, options) => options.size || DEFAULT_STROKE,
  start(state) {
    const stroke = new Capsule();
    return new Trail(state, (layer) => {
      const { centers, previousCenters } = state;
      const thickness = Math.max(state.world.bodies.size[0] * state.scale, 1);
      stroke.radius = thickness / 2;
      for (let i = 0, budget = paintBudget(state.canvas); i < centers.length && budget > 0; i++) {
        stroke.fromX = previousCenters.x[i];
        stroke.fromY = previousCenters.y[i];
        stroke.toX = centers.x[i];
        stroke.toY = centers.y[i];
        stroke.draw(layer);
        const length = Math.abs(stroke.toX - stroke.fromX) + Math.abs(stroke.toY - stroke.fromY);
        budget -= (Math.min(length, layer.width) + thickness) * (thickness + EDGE_COST);
      }
    });
  },
};
