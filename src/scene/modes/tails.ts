import { Capsule } from "../../raster/capsule.ts";
import { type Mode, paintBudget } from "../mode.ts";
import { Trail } from "../trail.ts";

const DEFAULT_STROKE = 10;
/** The two soft edges of a stroke take as long to draw as this many solid pixels. */
const EDGE_COST = 50;

/** A round-capped stroke along each body's path. */
export const tails: Mode = {
  extent: (_size, options) => options.size || DEFAULT_STROKE,
  start(stage) {
    const stroke = new Capsule();
    return new Trail(stage, (layer) => {
      const { centers, previousCenters } = stage;
      const thickness = Math.max(stage.world.bodies.size[0] * stage.scale, 1);
      stroke.radius = thickness / 2;
      for (let i = 0, budget = paintBudget(stage.canvas); i < centers.length && budget > 0; i++) {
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
