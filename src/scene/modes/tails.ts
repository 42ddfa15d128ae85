import { Capsule } from "../../raster/capsule.ts";
import { type Mode, paintBudget } from "../mode.ts";
import { Trail } from "../trail.ts";

const DEFAULT_STROKE = 10;

/** A round-capped stroke along each body's path. */
export const tails: Mode = {
  extent: (_size, options) => options.size || DEFAULT_STROKE,
  start(stage) {
    const stroke = new Capsule();
    return new Trail(stage, (layer) => {
      const { centers, previousCenters } = stage;
      const thickness = Math.max(stage.world.bodies.size[0] * stage.scale, 1);
      const count = Math.min(centers.length, paintBudget(stage.canvas) / thickness ** 2);
      stroke.radius = thickness / 2;
      for (let i = 0; i < count; i++) {
        stroke.fromX = previousCenters.x[i];
        stroke.fromY = previousCenters.y[i];
        stroke.toX = centers.x[i];
        stroke.toY = centers.y[i];
        stroke.draw(layer);
      }
    });
  },
};
