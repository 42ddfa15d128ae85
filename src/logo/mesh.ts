/** Triangles, centred on the origin and scaled to just fit a sphere of radius 1. */
export interface Mesh {
  /** Six numbers a corner and three corners a triangle: a unit normal, then a position. */
  readonly vertices: Float32Array;
  /** Red, green and blue of each corner, from 0 to 1, or null if the model has no colours. */
  readonly colors: Float32Array | null;
}

/** The layout of `vertices`. */
export const NORMAL = 0, POSITION = 3, CORNER = 6, TRIANGLE = 3 * CORNER;
