import { CORNER, type Mesh, POSITION } from "../mesh.ts";

/** How far the eye is from the model's centre, in radii. */
export const EYE_DISTANCE = 5;

/** A mesh as it appears on a square picture. Reused from frame to frame. */
export class Projection {
  /** The x, y and closeness (one over the depth) of each corner. */
  readonly corners: Float32Array;
  readonly triangles: number;
  /** From the model's space to the viewer's, row by row. */
  rotation: Float64Array = new Float64Array(9);
  side = 0;

  constructor(readonly mesh: Mesh) {
    this.corners = new Float32Array(3 * mesh.vertices.length / CORNER);
    this.triangles = this.corners.length / 9;
  }

  update(rotation: Float64Array, side: number): void {
    const { corners, mesh: { vertices } } = this;
    const m = this.rotation = rotation;
    const center = (this.side = side) / 2;
    // The unit sphere, in perspective, just fits inside the picture's clear border.
    const zoom = (center - 1) * Math.sqrt(EYE_DISTANCE ** 2 - 1);
    for (let from = POSITION, to = 0; from < vertices.length; from += CORNER, to += 3) {
      const x = vertices[from], y = vertices[from + 1], z = vertices[from + 2];
      const closeness = 1 / (EYE_DISTANCE - (m[6] * x + m[7] * y + m[8] * z));
      corners[to] = center + (m[0] * x + m[1] * y + m[2] * z) * zoom * closeness;
      corners[to + 1] = center - (m[3] * x + m[4] * y + m[5] * z) * zoom * closeness;
      corners[to + 2] = closeness;
    }
  }

  facesViewer(triangle: number): boolean {
    const p = this.corners, a = 9 * triangle, b = a + 3, c = a + 6;
    return (p[b] - p[a]) * (p[c + 1] - p[a + 1]) < (p[c] - p[a]) * (p[b + 1] - p[a + 1]);
  }
}
