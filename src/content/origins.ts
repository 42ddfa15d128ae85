// Where the grains of new content start: in the scene's own dust or, if it has none, on its shapes.
import { stepTimeOf } from "../options/traits.ts";
import type { LightPainter } from "../paint/painter.ts";
import { Path } from "../paint/path.ts";
import { flattenSpline } from "../paint/spline.ts";
import { type HomingGrains, newGrains } from "../physics/swarm.ts";
import type { Scene } from "../scene/scene.ts";
import { copyOf } from "./match.ts";

const MAX_SAMPLE = 100_000, SHAPE_SAMPLE = 30_000;
/** Grains leave a shape circling the middle of the screen at this many radians a step, so they fly in arcs. */
const SWIRL = 0.007;
/** Multiples of these two spread evenly over a square. */
const PLASTIC_X = 0.7548776662, PLASTIC_Y = 0.569840291;

/**
 * @param scale Screen pixels per unit of the grains that are returned.
 * @param stepTime The milliseconds that their velocities are for.
 */
export function grainsOfScene(
  scene: Scene,
  painter: LightPainter,
  scale: number,
  stepTime: number,
): HomingGrains {
  const zoom = scene.plan.frame.scale / scale;
  const pace = stepTime / stepTimeOf(scene.plan.options);
  const { swarm } = scene;
  if (!swarm) return grainsOfShapes(scene, zoom, pace);
  const sample = painter.newSwarm(Math.min(swarm.count, MAX_SAMPLE));
  const grains = sample.copy(swarm, zoom, pace) ? sample.read() : null;
  const copy = grains && copyOf(grains, sample.count);
  sample.dispose();
  return copy ?? grainsOfShapes(scene, zoom, pace);
}

function grainsOfShapes(scene: Scene, zoom: number, pace: number): HomingGrains {
  const { world: { bodies, rules }, options: { mode } } = scene.state;
  const isOutline = mode !== "balls" && mode !== "tails" && mode !== "none";
  const centers = new Path();
  for (let i = 0; i < bodies.count; i++) {
    centers.add(bodies.x[i] + bodies.size[i] / 2, bodies.y[i] + bodies.size[i] / 2);
  }
  const outline = mode.endsWith("splines") && bodies.count >= 3 ? new Path() : centers;
  if (outline !== centers) flattenSpline(centers, outline);

  const grains = newGrains(SHAPE_SAMPLE);
  for (let i = 0; i < SHAPE_SAMPLE; i++) {
    const share = i / SHAPE_SAMPLE;
    const body = Math.floor(share * bodies.count);
    const along = share * outline.length;
    const [from, to] = [Math.floor(along), Math.ceil(along) % outline.length];
    const between = isOutline ? along - from : 0;
    // A ball's grains fill its disc. An outline's grains lie close to the line.
    const radius = Math.sqrt(i * PLASTIC_X % 1) *
      (isOutline ? 6 : Math.max(bodies.size[body] / 2, 6));
    const angle = 2 * Math.PI * (i * PLASTIC_Y % 1);
    const x = outline.x[from] + between * (outline.x[to] - outline.x[from]) +
      radius * Math.cos(angle);
    const y = outline.y[from] + between * (outline.y[to] - outline.y[from]) +
      radius * Math.sin(angle);
    grains.x[i] = zoom * x;
    grains.y[i] = zoom * y;
    grains.vx[i] = zoom * (pace * bodies.vx[body] - SWIRL * (y - rules.height / 2));
    grains.vy[i] = zoom * (pace * bodies.vy[body] + SWIRL * (x - rules.width / 2));
    grains.tone[i] = share;
  }
  return grains;
}
