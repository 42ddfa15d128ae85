// The specifier is written in full, so that users of the library need no import map.
// deno-lint-ignore no-import-prefix
import earcut from "npm:earcut@3.2.5";

export type Vector = readonly [number, number, number];

const WHOLE_TRIANGLE = [0, 1, 2];

/** The normal by Newell's method, which works for any polygon. Its length is twice the area. */
export function areaNormal(corners: readonly Vector[]): Vector {
  let x = 0, y = 0, z = 0;
  for (let i = 0, j = corners.length - 1; i < corners.length; j = i++) {
    const from = corners[j], to = corners[i];
    x += (from[1] - to[1]) * (from[2] + to[2]);
    y += (from[2] - to[2]) * (from[0] + to[0]);
    z += (from[0] - to[0]) * (from[1] + to[1]);
  }
  return [x, y, z];
}

/** Cuts a polygon, convex or not, into triangles: three indices into `corners` for each. */
export function triangulate(corners: readonly Vector[], normal: Vector): readonly number[] {
  if (corners.length === 3) return WHOLE_TRIANGLE;
  const sizes = normal.map(Math.abs);
  const facing = sizes.indexOf(Math.max(...sizes));
  const flat: number[] = [];
  for (const corner of corners) flat.push(corner[(facing + 1) % 3], corner[(facing + 2) % 3]);
  return earcut(flat);
}

/** Triangulates a 2D outline with holes. The indices count through all the rings in order. */
export function triangulateFlat(rings: readonly (readonly { x: number; y: number }[])[]): number[] {
  let count = 0;
  const holes = rings.slice(0, -1).map(({ length }) => count += length);
  return earcut(rings.flat().flatMap(({ x, y }) => [x, y]), holes);
}
