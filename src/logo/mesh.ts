import { cutTriangles, halfBoxOf, UNCOLORED } from "./cut_triangles.ts";
import { type Faces, NONE } from "./faces.ts";

/** Triangles, centred on the origin and scaled to just fit a sphere of radius 1. */
export interface Mesh {
  /** Three corners per triangle and six numbers per corner: a unit normal, then a position. */
  readonly vertices: Float32Array;
  /** Red, green and blue of each corner, from 0 to 1, or null if the model has no colours. */
  readonly colors: Float32Array | null;
}

/** Converts a model to the form that the public API returns. */
export function buildMesh(faces: Faces): Mesh {
  const vertices = new Float32Array(18 * faces.count.triangles);
  const colors = new Float32Array(vertices.length / 2);
  let count = 0, hasColors = false;
  const radius = cutTriangles(faces, halfBoxOf(faces), (position, normal, color) => {
    hasColors ||= color !== NONE;
    for (let axis = 0; axis < 3; axis++) {
      vertices[6 * count + axis] = normal[axis];
      vertices[6 * count + 3 + axis] = position[axis];
      colors[3 * count + axis] = ((color === NONE ? UNCOLORED : color) >> 16 - 8 * axis & 255) /
        255;
    }
    count++;
  });
  return {
    vertices: vertices.subarray(0, 6 * count).map((value, i) => i % 6 < 3 ? value : value / radius),
    colors: hasColors ? colors.slice(0, 3 * count) : null,
  };
}
