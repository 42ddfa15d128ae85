import type { Box } from "../image/picture.ts";
import { colorOf } from "../image/pixel.ts";
import { instantiate } from "../kernel.ts";
import { type Stamp, SUBPIXELS } from "../paint/painter.ts";
import { SoftMask } from "../paint/sprite.ts";
import { type Blitter, firstPixelOf } from "./blitter.ts";
import type { Backdrop, Canvas } from "./canvas.ts";
import { CODE, type Kernel } from "./kernels/shade.wasm.ts";
import { TILE_HEIGHT, TileSet } from "./tiles.ts";

/** A band of this many rows is still in the CPU's cache when the overlay is drawn over it. */
const BAND_HEIGHT = 2 * TILE_HEIGHT;

/**
 * Sprites that stay in a canvas's pixels from frame to frame. The sprites are translucent, so they
 * may be drawn on a tile again only after the scene has repainted that tile. Such a tile is "bare".
 */
export class Overlay implements Backdrop {
  readonly #kernel: Kernel;
  #stamps: readonly Stamp[] = [];
  /** The pixels that each stamp touches. */
  #boxes: readonly Box[] = [];
  /** The same tiles twice: as a set, and as boxes that do not overlap. */
  readonly #bareTiles: TileSet;
  #bareBoxes: Box[] = [];
  /** How far this frame has come. The stale tiles are repainted as late as possible. */
  #phase: "begun" | "repainted" | "overlaid" = "repainted";

  /** Starts in the middle of a frame, in which every tile is bare. */
  constructor(readonly canvas: Canvas, readonly scene: Backdrop, readonly blitter: Blitter) {
    const { width, height, memory, pixels, damage } = canvas;
    this.#kernel = instantiate(CODE, memory);
    this.#kernel.attach(pixels.byteOffset, width);
    this.#bareTiles = new TileSet(width, height);
    this.#noteBare([0, 0, width, height]);
    damage.addAll();
  }

  beginFrame(): void {
    // A trail draws straight into the pixels, and so has spoiled the overlay wherever it has drawn.
    this.canvas.stale.addSet(this.canvas.damage);
    this.#bareTiles.clear();
    this.#bareBoxes = [];
    this.#phase = "begun";
  }

  /** Takes the overlay off a box, so that the scene can draw there. Does nothing after `draw`. */
  uncover(box: Box): void {
    if (this.#phase === "overlaid") return;
    if (this.#phase === "begun") this.canvas.refresh(this);
    this.#phase = "repainted";
    this.#bareTiles.forEachGap(box, (left, top, right, bottom) => {
      this.canvas.damage.addBox(left, top, right, bottom);
      this.repaint(left, top, right, bottom);
    });
  }

  draw(stamps: readonly Stamp[]): void {
    if (stamps !== this.#stamps) {
      const boxes = stamps.map((stamp) => this.blitter.boxOf(stamp));
      for (const box of [...this.#boxes, ...boxes]) if (!isEmpty(box)) this.uncover(box);
      this.#stamps = stamps;
      this.#boxes = boxes;
      this.blitter.store.reserve(stamps.map(({ sprite }) => sprite));
    }
    const isUnpainted = this.#phase === "begun";
    this.#phase = "overlaid";
    if (isUnpainted) this.canvas.refresh(this);
    for (const box of this.#bareBoxes) this.#drawWithin(box);
  }

  repaint(left: number, top: number, right: number, bottom: number): void {
    if (this.#phase !== "overlaid") {
      this.#noteBare([left, top, right, bottom]);
      return this.scene.repaint(left, top, right, bottom);
    }
    // The scene has drawn no sprites in this frame, so each band can be finished in one visit.
    for (let y = top; y < bottom; y += BAND_HEIGHT) {
      const end = Math.min(y + BAND_HEIGHT, bottom);
      this.scene.repaint(left, y, right, end);
      this.#drawWithin([left, y, right, end]);
    }
  }

  #noteBare(box: Box): void {
    this.#bareBoxes.push(box);
    this.#bareTiles.addBox(box[0], box[1], box[2], box[3]);
  }

  #drawWithin(clip: Box): void {
    for (let i = 0; i < this.#stamps.length; i++) {
      const stamp = this.#stamps[i];
      const box = overlapOf(this.#boxes[i], clip);
      if (isEmpty(box)) continue;
      if (stamp.sprite instanceof SoftMask) this.#shade(stamp, box);
      else this.blitter.draw(stamp, box, false);
    }
  }

  #shade({ sprite, x, y, tint }: Stamp, box: Box): void {
    this.#kernel.shade(
      ...box,
      this.blitter.store.addressOf(sprite),
      sprite.width,
      firstPixelOf(sprite, sprite.width, x) / SUBPIXELS,
      firstPixelOf(sprite, sprite.height, y) / SUBPIXELS,
      colorOf(tint),
      tint >>> 24,
    );
  }
}

/** The part of a box that lies in another box. It may be empty. */
function overlapOf(one: Box, other: Box): Box {
  return [
    Math.max(one[0], other[0]),
    Math.max(one[1], other[1]),
    Math.min(one[2], other[2]),
    Math.min(one[3], other[3]),
  ];
}

function isEmpty(box: Box): boolean {
  return box[0] >= box[2] || box[1] >= box[3];
}
