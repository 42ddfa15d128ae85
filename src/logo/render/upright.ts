import type { HalfBox } from "../cut_triangles.ts";
import type { Vector } from "../triangulate.ts";

/** Which way is up in a model. With `front`, it faces the viewer already, however thick it is. */
export type Up = "auto" | "y" | "z" | "front";

/** A model is flat if it is this much thinner one way than either of the others. */
const FLATNESS = 0.7;
/** It rests on a plane if no more than this share of its height is on the other side. */
const RESTING = 0.2;

type Turn = (vector: Vector) => Vector;

const asItIs: Turn = (vector) => vector;
const fromZUp: Turn = ([x, y, z]) => [x, z, -y];
/** As Blender exports text that was left lying on the floor. */
const offTheFloor: Turn = ([x, y, z]) => [x, -z, y];
const sideways: Turn = ([x, y, z]) => [-z, y, x];

/** What stands a model up, facing the viewer. The front of a flat one is its broad side. */
export function upright({ low, high }: HalfBox, up: Up): Turn {
  if (up === "front") return asItIs;
  const rests = (axis: number): boolean =>
    Math.abs(low[axis]) <= RESTING * (high[axis] - low[axis]);
  const sides = high.map((end, axis) => end - low[axis]), [across, deep, tall] = sides;
  const isThin = (side: number, one: number, other: number): boolean =>
    side < FLATNESS * Math.min(one, other);
  // Artwork is drawn upwards from the origin, so one that rises along z, and not y, has z up.
  const risesAlongZ = rests(2) && !isThin(tall, across, deep) &&
    (isThin(deep, across, tall) || !rests(1));
  const stand = up === "z" || (up === "auto" && risesAlongZ) ? fromZUp : asItIs;

  const [x, y, z] = stand([across, deep, tall]).map(Math.abs);
  const face = isThin(y, x, z) ? offTheFloor : isThin(x, y, z) ? sideways : asItIs;
  return (vector) => face(stand(vector));
}
