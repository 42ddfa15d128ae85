import { Path } from "../../raster/path.ts";
import { strokePolygon } from "../../raster/polyline.ts";
import { fillPolygon } from "../../raster/scanline.ts";
import { flattenSpline } from "../../raster/spline.ts";
import type { Mode } from "../mode.ts";
import { Trail } from "../trail.ts";

/** The four modes that join the points into one closed shape a step. */
export function shapes({ curved, filled }: { curved: boolean; filled: boolean }): Mode {
  return {
    extent: () => 0,
    start(stage) {
      const curve = new Path();
      const hasArea = stage.world.bodies.count >= 3;
      return new Trail(stage, (layer) => {
        let outline = stage.centers;
        if (curved && hasArea) {
          flattenSpline(outline, curve);
          outline = curve;
        }
        if (filled && hasArea) {
          fillPolygon(layer, outline);
          layer.beginEdge();
        }
        // On a filled shape this is also the anti-aliasing.
        strokePolygon(layer, outline, Math.max(stage.scale, 1));
      }, { hairlines: !filled });
    },
  };
}
