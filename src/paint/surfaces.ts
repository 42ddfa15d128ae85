import type { Blobs } from "./blobs.ts";

/** A coarse picture of light that covers a whole painter. Its nodes are blended smoothly. */
export interface Glow {
  /** The pixels from node to node, an even number. The first node is at the top left pixel. */
  readonly cell: number;
  readonly columns: number;
  readonly rows: number;
  /** For each node, row by row: the amounts of red, green and blue, and a 0. */
  readonly amounts: Float32Array;
}

/** Shapes that cover much of a picture, or come in hundreds. Each call adds to a light at once. */
export interface Surfaces {
  /** Fine lines with a colour at each end, as `Corners` lists them. */
  threads(ends: Float32Array, radius: number): void;
  /** Triangles with a colour at each corner, as `Corners` lists them. Their edges are hard. */
  triangles(corners: Float32Array): void;
  blobs(blobs: Blobs): void;
  glow(glow: Glow, gain: number): void;
}
