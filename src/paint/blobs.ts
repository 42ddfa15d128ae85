// Metaballs with a cracked, glowing crust: what a scene says of them, and what both painters share.
import { getOrInsert } from "../get_or_insert.ts";
import type { Size } from "../image/area.ts";
import { Random } from "../physics/random.ts";
import { TILE } from "../software/kernels/blob_field.wasm.ts";

export const MAX_BLOBS = 64;
export const MAX_CRUST_SIDE = 512;

/** Round blobs that run together where they meet. */
export interface Blobs {
  /** Four numbers a ball: x, y, 1 / the radius that it affects, and its warmth, which is about 1. */
  readonly balls: Float32Array;
  /** Pixels per simulation pixel, which sets the size of the rim and the cracks. */
  readonly scale: number;
  /** The red, green and blue that each of `RAMP_LENGTH` heats adds, each followed by a 0. */
  readonly ramp: Float32Array;
  /**
   * Where in the ramp, from 0 to 1, the colours of the inside are: those of no heat, and of full heat.
   * The glow outside always has the colours from 0 to `GLOW_HEAT`.
   */
  readonly inside: readonly [cold: number, hot: number];
}

/** A square tile of levels. A texel's bytes are its own level, and those right, below and both. */
export interface Crust {
  readonly side: number;
  readonly texels: Int32Array;
}

/** The plates along a side of the tile, and the smaller plates that they break into. */
const PLATES = 7;
const CHIPS = 26;

const crusts = new Map<number, Crust>();

/** The side of a cell of the grid on which the smooth part of the blobs is worked out. */
export function blobCellOf({ width, height }: Size): number {
  return width * height > 1280 * 720 ? 8 : 4;
}

/** The crust with about one texel to a pixel. Finer cracks would shimmer as they move. */
export function crustFor(scale: number): Crust {
  const side = Math.min(2 ** Math.max(Math.round(Math.log2(TILE * scale)), 5), MAX_CRUST_SIDE);
  return getOrInsert(crusts, side, () => ({ side, texels: withNeighbors(cracks(side), side) }));
}

/** The edges of two Voronoi diagrams, a coarse and a fine, bent so that no crack is straight. */
function cracks(side: number): Uint8Array {
  const random = new Random(1);
  const [plates, chips] = [PLATES, CHIPS].map((count) =>
    Float32Array.from({ length: 2 * count ** 2 }, () => random.between(0.05, 0.95))
  );
  const wave = (cycles: number, reach: number): Float32Array =>
    new Float32Array(side).map((_, i) => reach * Math.sin(2 * Math.PI * cycles * i / side));
  const [broad, fine] = [wave(5, 0.014), wave(13, 0.0035)];
  const swell = wave(2, 1);
  const levels = new Uint8Array(side * side);
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const x = column / side + broad[row] + fine[(2 * row + column) % side];
      const y = row / side + broad[column] + fine[(2 * column + side - row) % side];
      const toCrack = distanceToEdge(plates, PLATES, x, y);
      const toChip = distanceToEdge(chips, CHIPS, x, y);
      const halo = falloff(toCrack / 0.6);
      // Cracks gape in some places and have almost closed in others.
      const gape = 0.62 +
        0.38 * swell[(row + column) % side] * swell[(2 * side + column - 2 * row) % side];
      const level = gape *
        (0.8 * falloff(toCrack / (0.12 * gape)) + halo * (0.25 + 0.6 * falloff(toChip / 0.2)));
      levels[row * side + column] = 255 * Math.min(level, 1);
    }
  }
  return levels;
}

function falloff(distance: number): number {
  return 1 / ((1 + distance) * (1 + distance));
}

/** How much further the second nearest site is than the nearest, in a tile with a site in each cell. */
function distanceToEdge(sites: Float32Array, cells: number, x: number, y: number): number {
  const across = (x + 1) * cells;
  const down = (y + 1) * cells;
  let nearest = Infinity;
  let second = Infinity;
  for (let row = (down | 0) - 1; row <= down + 1; row++) {
    for (let column = (across | 0) - 1; column <= across + 1; column++) {
      const site = 2 * (row % cells * cells + column % cells);
      const dx = column + sites[site] - across;
      const dy = row + sites[site + 1] - down;
      const squared = dx * dx + dy * dy;
      if (squared >= second) continue;
      second = squared < nearest ? nearest : squared;
      if (squared < nearest) nearest = squared;
    }
  }
  return Math.sqrt(second) - Math.sqrt(nearest);
}

/** Packs each level with three neighbours, so that software can filter with a single load. */
function withNeighbors(levels: Uint8Array, side: number): Int32Array {
  const at = (x: number, y: number): number => levels[(y & side - 1) * side + (x & side - 1)];
  const texels = new Int32Array(side * side);
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      texels[y * side + x] = at(x, y) | at(x + 1, y) << 8 | at(x, y + 1) << 16 |
        at(x + 1, y + 1) << 24;
    }
  }
  return texels;
}
