import type { Box } from "../image/picture.ts";
import { instantiate } from "../kernel.ts";
import type { Stamp } from "../paint/painter.ts";
import type { Canvas } from "./canvas.ts";
import { CODE, type Kernel } from "./kernels/shade.wasm.ts";
import { TileSet } from "./tiles.ts";

/**
 * Keeps track of an overlay that stays in a canvas's pixels from frame to frame. The overlay is
 * translucent, so it may be drawn on a tile again only after that tile has been fully repainted.
 */
export class OverlayTracker {
  /** The overlay that is in the pixels. */
  stamps: readonly Stamp[] = [];
  /** The bounding box of `stamps`. */
  bounds: Box = [0, 0, 0, 0];
  /** The boxes that have been fully repainted in this frame. They do not overlap. */
  repainted: Box[] = [];
  /** Draws the overlay's soft masks. */
  readonly kernel: Kernel;
  readonly #tiles: TileSet;

  constructor({ width, height, memory, pixels }: Canvas) {
    this.kernel = instantiate(CODE, memory);
    this.kernel.attach(pixels.byteOffset, width);
    this.#tiles = new TileSet(width, height);
  }

  beginFrame(): void {
    this.repainted = [];
    this.#tiles.clear();
  }

  noteRepaint(box: Box): void {
    this.repainted.push(box);
    this.#tiles.addBox(...box);
  }

  /** Visits the tiles of a box that have not been fully repainted in this frame. */
  forEachOldTile(
    box: Box,
    visit: (left: number, top: number, right: number, bottom: number) => void,
  ): void {
    if (box[0] < box[2] && box[1] < box[3]) this.#tiles.forEachGap(box, visit);
  }
}

/** The part of a box that lies in another box. It may be empty. */
export function overlapOf(one: Box, other: Box): Box {
  return [
    Math.max(one[0], other[0]),
    Math.max(one[1], other[1]),
    Math.min(one[2], other[2]),
    Math.min(one[3], other[3]),
  ];
}
