import type { Blobs } from "./blobs.ts";

/** The shapes of the scenes that draw every frame anew. Each call adds a whole list to a light. */
export interface Surfaces {
  /** Fine lines with a colour at each end, as `Corners` lists them. */
  threads(ends: Float32Array, radius: number): void;
  /** Triangles with a colour at each corner, as `Corners` lists them. Their edges are hard. */
  triangles(corners: Float32Array, gain: number): void;
  blobs(blobs: Blobs): void;
}
