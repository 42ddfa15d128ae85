import { CORNER, type Mesh, NORMAL, POSITION } from "../mesh.ts";
import { NONE, type Obj } from "./obj.ts";
import { areaNormal, triangulate, type Vector } from "./triangulate.ts";

/** For the parts of a coloured model that have no colour. */
const UNCOLORED = 0xe0e0e0;
/** Less than this, in a model one unit across, is rounding error on a line. */
const MIN_AREA = 1e-15;

/** Triangles for the faces that have any area, each wound anticlockwise about its normals. */
export function buildMesh(obj: Obj, materials: ReadonlyMap<string, number>): Mesh {
  const place = centering(obj);
  const vertices = new Float32Array(CORNER * 3 * obj.triangles);
  const colors = new Int32Array(vertices.length / CORNER);
  let count = 0;
  let radius = 0;

  obj.faceEnds.forEach((end, face) => {
    const start = obj.faceEnds[face - 1] ?? 0;
    const corners = obj.cornerPositions.slice(start, end).map(place);
    const faceNormal = areaNormal(corners);
    const flat = lengthOf(faceNormal) > MIN_AREA && unit(faceNormal);
    if (!flat) return;
    const normals = obj.cornerNormals.slice(start, end)
      .map((index) => (index !== NONE && unit(tripleAt(obj.normals, index))) || flat);
    const material = materials.get(obj.faceMaterials[face]) ?? NONE;

    const cuts = triangulate(corners, faceNormal);
    for (let i = 0; i < cuts.length; i += 3) {
      const triangle = cuts.slice(i, i + 3);
      const winding = areaNormal(triangle.map((corner) => corners[corner]));
      if (triangle.reduce((sum, c) => sum + dot(normals[c], winding), 0) < 0) triangle.reverse();
      for (const corner of triangle) {
        for (let axis = 0; axis < 3; axis++) {
          vertices[CORNER * count + NORMAL + axis] = normals[corner][axis];
          vertices[CORNER * count + POSITION + axis] = corners[corner][axis];
        }
        radius = Math.max(radius, lengthOf(corners[corner]));
        const own = obj.colors[obj.cornerPositions[start + corner]];
        colors[count++] = own === NONE ? material : own;
      }
    }
  });

  const used = vertices.slice(0, CORNER * count);
  for (let i = 0; i < used.length; i++) if (i % CORNER >= POSITION) used[i] /= radius;
  return { vertices: used, colors: unpack(colors.subarray(0, count)) };
}

/**
 * Looks up positions relative to the box around the faces. This is done in double precision, since
 * a model may be small and far from its origin, and by halves, since its numbers may be huge.
 */
function centering({ positions, cornerPositions, faceEnds }: Obj): (index: number) => Vector {
  const low = [Infinity, Infinity, Infinity], high = [-Infinity, -Infinity, -Infinity];
  faceEnds.forEach((end, face) => {
    const indices = cornerPositions.slice(faceEnds[face - 1] ?? 0, end);
    if (!hasThreeDistinct(indices)) return;
    for (const index of indices) {
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], positions[3 * index + axis] / 2);
        high[axis] = Math.max(high[axis], positions[3 * index + axis] / 2);
      }
    }
  });
  const span = Math.max(...high.map((end, axis) => end - low[axis]));
  const along = (index: number, axis: number): number =>
    (positions[3 * index + axis] / 2 - (low[axis] + high[axis]) / 2) / span;
  return (index) => [along(index, 0), along(index, 1), along(index, 2)];
}

function hasThreeDistinct(indices: readonly number[]): boolean {
  const second = indices.find((index) => index !== indices[0]);
  return indices.some((index) => index !== indices[0] && index !== second);
}

function unpack(colors: Int32Array): Float32Array | null {
  if (colors.every((color) => color === NONE)) return null;
  return new Float32Array(3 * colors.length).map((_, i) => {
    const color = colors[i / 3 | 0];
    return ((color === NONE ? UNCOLORED : color) >> 16 - 8 * (i % 3) & 255) / 255;
  });
}

function tripleAt(numbers: readonly number[], index: number): Vector {
  return [numbers[3 * index], numbers[3 * index + 1], numbers[3 * index + 2]];
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function lengthOf(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

function unit(vector: Vector): Vector | null {
  const length = lengthOf(vector);
  if (length === 0 || length === Infinity) return null;
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}
