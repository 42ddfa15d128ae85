import { newGrains } from "../physics/swarm.ts";
import type { Size } from "../raster/canvas.ts";
import { type LightPainter, withLight } from "../raster/painter.ts";
import { Path } from "../raster/path.ts";
import { checkAgainstSoftware } from "../raster/trial.ts";

const GRAINS = 64;

/** Throws unless a painter moves grains, and adds up light, as software does. */
export function checkKnownPicture(newPainter: (size: Size) => LightPainter): void {
  checkAgainstSoftware(newPainter, (each) => {
    const painter = withLight(each);
    const light = painter.newLight({ isSubtractive: false, halfLife: 2 }),
      triangle = new Path();
    const swarm = painter.newSwarm(GRAINS), grains = newGrains(GRAINS);
    for (let i = 0; i < GRAINS; i++) {
      [grains.x[i], grains.y[i]] = [4 + i % 8 * 2, 40 + (i >> 3) * 2];
    }
    for (const [x, y] of [[4, 4], [60, 8], [30, 30]]) triangle.add(x, y);
    swarm.write(0, grains, GRAINS);
    for (let step = 0; step < 4; step++) {
      light.advance();
      light.setColor(0xff8000, 0.5);
      light.fill(triangle);
      light.line(2, 34, 62, 34, 3);
      swarm.move({
        attractors: Float32Array.of(60, 48, 0.05, 0),
        threshold: 0,
        keep: 1,
        isLinear: true,
      });
      light.addGrains(swarm, { ...STREAKS, colors: [0x00ff80] });
    }
    light.prepare(1);
    painter.begin({ background: 0x000030, lights: [light] });
    return [light, swarm];
  });
}

const STREAKS = {
  scale: 1,
  amount: 3,
  breadth: 1,
  dots: 2,
  jitter: 0,
  age: 0.25,
  agePerGrain: 0,
  shift: 0,
  perSpeed: 0,
  perHeading: 0,
};
