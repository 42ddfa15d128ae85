import type { Box } from "../image/picture.ts";
import { spriteOrigin, type Stamp, SUBPIXELS } from "../paint/painter.ts";
import type { Sprite } from "../paint/sprite.ts";
import type { Canvas } from "./canvas.ts";
import { SpriteStore } from "./sprite_store.ts";

/** Sprite coordinates are 16.16 fixed point, counted from the centre of the sprite's first pixel. */
const ONE = 1 << 16;

/** Draws sprites on a canvas. The caller keeps track of the pixels that change. */
export class Blitter {
  readonly store: SpriteStore;

  constructor(readonly canvas: Canvas) {
    this.store = new SpriteStore(canvas);
  }

  /** The pixels of the canvas that a stamp touches. The box may be empty. */
  boxOf({ sprite, x, y }: Stamp): Box {
    const { zoom, rows } = sprite;
    const { width, height } = this.canvas;
    const pace = ONE / zoom | 0;
    const firstX = firstPixelOf(sprite, sprite.width, x);
    const firstY = firstPixelOf(sprite, sprite.height, y);
    const left = Math.max(0, firstX + 255 >> 8);
    const top = Math.max(0, firstY + rows[0] * zoom * SUBPIXELS + 255 >> 8);
    const u = coordinateAt(left, firstX, pace);
    const v = coordinateAt(top, firstY, pace);
    const right = Math.min(width, left + Math.ceil(((sprite.width - 1) * ONE - u) / pace));
    const bottom = Math.min(height, top + Math.ceil(((rows[1] - 1) * ONE - v) / pace));
    return [left, top, right, bottom];
  }

  /** Draws the part of a stamp that is in `box`, which has to lie within the stamp's own box. */
  draw({ sprite, x, y, tint }: Stamp, box: Box, isSilhouette: boolean): void {
    const left = box[0], top = box[1], right = box[2], bottom = box[3];
    const address = this.store.addressOf(sprite);
    const pace = ONE / sprite.zoom | 0;
    const u = coordinateAt(left, firstPixelOf(sprite, sprite.width, x), pace);
    const v = coordinateAt(top, firstPixelOf(sprite, sprite.height, y), pace);
    const { kernel } = this.canvas;
    kernel.blit(left, top, right, bottom, address, sprite.width, u, v, pace, tint, isSilhouette);
  }
}

/** The screen pixel, in `SUBPIXELS`, on which a sprite's first pixel is centred along one axis. */
export function firstPixelOf(sprite: Sprite, side: number, center: number): number {
  return spriteOrigin(sprite, side, center) + ((sprite.zoom - 1) * (SUBPIXELS / 2) | 0);
}

/** The sprite coordinate of a screen pixel along one axis. `pace` is its increment per pixel. */
function coordinateAt(pixel: number, firstPixel: number, pace: number): number {
  return (pixel * SUBPIXELS - firstPixel) / SUBPIXELS * pace;
}
