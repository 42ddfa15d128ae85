import { type Faces, NONE } from "./faces.ts";
import { areaNormal, triangulate, type Vector } from "./triangulate.ts";

/** The colour given to the uncoloured parts of a coloured model. */
export const UNCOLORED = 0xe0e0e0;
/** In a model one unit across, a face with less area than this is a line plus rounding error. */
const MIN_AREA = 1e-15;

/**
 * The bounding box of the faces, with its coordinates halved so that adding them cannot overflow.
 */
export interface HalfBox {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** `color` is 0xRRGGBB or `NONE`, and `corner` and `face` are indices into the faces. */
type Visit = (
  position: Vector,
  normal: Vector,
  color: number,
  corner: number,
  face: number,
) => void;

/**
 * Triangulates the faces that have any area, and visits the corners of each triangle, anticlockwise
 * about its normals. Positions are centred and scaled so that the model is one unit across. Returns
 * the model's radius.
 */
export function cutTriangles(faces: Faces, { low, high }: HalfBox, visit: Visit): number {
  const { positions, cornerPositions, count } = faces;
  // This is done in double precision, since a model may be small and far from its origin.
  const span = Math.max(...high.map((end, axis) => end - low[axis]));
  const along = (index: number, axis: number): number =>
    (positions[3 * index + axis] / 2 - (low[axis] + high[axis]) / 2) / span;
  let radius = 0;

  for (let face = 0; face < count.faces; face++) {
    const start = faces.startOf(face);
    const corners: Vector[] = [];
    for (let corner = start; corner < faces.faceEnds[face]; corner++) {
      const index = cornerPositions[corner];
      corners.push([along(index, 0), along(index, 1), along(index, 2)]);
    }
    const faceNormal = areaNormal(corners);
    const flat = lengthOf(faceNormal) > MIN_AREA && unit(faceNormal);
    if (!flat) continue;
    const normals = corners.map((_, i) => normalAt(faces, start + i) ?? flat);
    const paint = faces.materials[faces.faceMaterials.at(face)]?.color ?? NONE;

    const cuts = triangulate(corners, faceNormal);
    for (let i = 0; i < cuts.length; i += 3) {
      const triangle = cuts.slice(i, i + 3);
      const winding = areaNormal(triangle.map((corner) => corners[corner]));
      if (triangle.reduce((sum, c) => sum + dot(normals[c], winding), 0) < 0) triangle.reverse();
      for (const corner of triangle) {
        const own = faces.colors.at(cornerPositions[start + corner]);
        radius = Math.max(radius, lengthOf(corners[corner]));
        visit(corners[corner], normals[corner], own === NONE ? paint : own, start + corner, face);
      }
    }
  }
  return radius;
}

export function halfBoxOf(faces: Faces): HalfBox {
  const low = [Infinity, Infinity, Infinity], high = [-Infinity, -Infinity, -Infinity];
  for (let face = 0; face < faces.count.faces; face++) {
    const indices = faces.cornerPositions.subarray(faces.startOf(face), faces.faceEnds[face]);
    if (!hasThreeDistinct(indices)) continue;
    for (const index of indices) {
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], faces.positions[3 * index + axis] / 2);
        high[axis] = Math.max(high[axis], faces.positions[3 * index + axis] / 2);
      }
    }
  }
  return { low, high };
}

/** The error message for a model that has no triangles. */
export function lackOfFaces({ count }: Faces): string {
  return `has no faces${
    count.faces > 0 ? " with any area" : ""
  }: export a mesh, not curves or points`;
}

function hasThreeDistinct(indices: Int32Array): boolean {
  const second = indices.find((index) => index !== indices[0]);
  return indices.some((index) => index !== indices[0] && index !== second);
}

/**
 * Null if the corner has no normal, or if its normal is missing from the file or has zero length.
 */
function normalAt({ normals, cornerNormals, count }: Faces, corner: number): Vector | null {
  const index = cornerNormals.at(corner);
  if (index === NONE || index >= count.normals) return null;
  return unit([normals[3 * index], normals[3 * index + 1], normals[3 * index + 2]]);
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function lengthOf(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

function unit(vector: Vector): Vector | null {
  const length = lengthOf(vector);
  if (!(length > 0) || length === Infinity) return null;
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}
