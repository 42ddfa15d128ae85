import type { HalfBox } from "../cut_triangles.ts";
import type { Vector } from "../triangulate.ts";

/**
 * A model's up axis. `front` means that the model already faces the viewer, and is never rotated.
 */
export type Up = "auto" | "y" | "z" | "front";

/** A model is flat if one dimension is less than this share of both the others. */
const FLATNESS = 0.7;
/**
 * A model rests on a coordinate plane if its lowest point is within this share of its height of the
 * plane.
 */
const RESTING = 0.2;

type Turn = (vector: Vector) => Vector;

const asItIs: Turn = (vector) => vector;
const fromZUp: Turn = ([x, y, z]) => [x, z, -y];
/** For a model that lies flat, as text does when exported from Blender without being rotated. */
const offTheFloor: Turn = ([x, y, z]) => [x, -z, y];
const sideways: Turn = ([x, y, z]) => [-z, y, x];

/**
 * The rotation that stands a model up, facing the viewer. A flat model's front is its broad side.
 */
export function upright({ low, high }: HalfBox, up: Up): Turn {
  if (up === "front") return asItIs;
  const rests = (axis: number): boolean =>
    Math.abs(low[axis]) <= RESTING * (high[axis] - low[axis]);
  const sides = high.map((end, axis) => end - low[axis]);
  const [across, deep, tall] = sides;
  const isThin = (side: number, one: number, other: number): boolean =>
    side < FLATNESS * Math.min(one, other);
  // Models are usually built upwards from the origin, so a model that rises along z but not y is
  // z-up.
  const risesAlongZ = rests(2) && !isThin(tall, across, deep) &&
    (isThin(deep, across, tall) || !rests(1));
  const stand = up === "z" || (up === "auto" && risesAlongZ) ? fromZUp : asItIs;

  const [x, y, z] = stand([across, deep, tall]).map(Math.abs);
  const face = isThin(y, x, z) ? offTheFloor : isThin(x, y, z) ? sideways : asItIs;
  return (vector) => face(stand(vector));
}
