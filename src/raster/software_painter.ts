import type { Canvas } from "./canvas.ts";
import { type Painter, spriteOrigin, SUBPIXELS } from "./painter.ts";
import { lerp, modulate, OPAQUE, over } from "./pixel.ts";
import type { Sprite } from "./sprite.ts";
import { TileSet } from "./tiles.ts";
import type { TrailLayer } from "./trail_layer.ts";

/** Paints straight into a canvas, touching only what this frame or the last one drew on. */
export class SoftwarePainter implements Painter {
  /** Where sprites and rectangles hide the backdrop. */
  readonly #covered: TileSet;
  #background = -1;
  #trail: TrailLayer | null = null;

  constructor(readonly canvas: Canvas) {
    this.#covered = new TileSet(canvas.width, canvas.height);
  }

  begin(background: number, trail: TrailLayer | null): void {
    const covered = this.#covered;
    if (background !== this.#background || trail !== this.#trail) covered.addAll();
    this.#background = background;
    this.#trail = trail;

    const { pixels, width, damage } = this.canvas;
    const { rects } = covered;
    for (let i = 0, end = 4 * covered.listRects(); i < end; i += 4) {
      const left = rects[i], top = rects[i + 1];
      const right = left + rects[i + 2], bottom = top + rects[i + 3];
      damage.addBox(left, top, right, bottom);
      if (trail) trail.repaint(left, top, right, bottom);
      else {
        for (let y = top; y < bottom; y++) {
          pixels.fill(background | OPAQUE, y * width + left, y * width + right);
        }
      }
    }
    covered.clear();
  }

  sprite(sprite: Sprite, x: number, y: number, tint: number): void {
    const { pixels, width, height } = this.canvas;
    const originX = spriteOrigin(sprite, sprite.width, x);
    const originY = spriteOrigin(sprite, sprite.height, y);
    // Sprite coordinates are 16.16 fixed point, counted from the centre of its first pixel.
    const pace = 65536 / sprite.zoom | 0;
    const firstX = originX + ((sprite.zoom - 1) * (SUBPIXELS / 2) | 0);
    const firstY = originY + ((sprite.zoom - 1) * (SUBPIXELS / 2) | 0);
    const left = Math.max(0, firstX + 255 >> 8), top = Math.max(0, firstY + 255 >> 8);
    const startU = (left * SUBPIXELS - firstX) / SUBPIXELS * pace | 0;
    const startV = (top * SUBPIXELS - firstY) / SUBPIXELS * pace | 0;
    const right = Math.min(width, left + Math.ceil(((sprite.width - 1 << 16) - startU) / pace) | 0);
    const bottom = Math.min(
      height,
      top + Math.ceil(((sprite.height - 1 << 16) - startV) / pace) | 0,
    );
    if (!this.#cover(left, top, right, bottom)) return;

    const source = sprite.pixels, stride = sprite.width;
    const aligned = ((pace | startU | startV) & 0xffff) === 0;
    for (let row = top, v = startV; row < bottom; row++, v += pace) {
      const sourceRow = (v >> 16) * stride, down = v >> 8 & 255;
      const end = row * width + right;
      for (let to = row * width + left, u = startU; to < end; to++, u += pace) {
        const from = sourceRow + (u >> 16);
        let texel = source[from];
        if (!aligned) {
          const east = source[from + 1];
          const south = source[from + stride], southEast = source[from + stride + 1];
          if ((texel | east | south | southEast) === 0) continue;
          const across = u >> 8 & 255;
          texel = lerp(lerp(texel, east, across), lerp(south, southEast, across), down);
        }
        if (texel !== 0) pixels[to] = over(modulate(texel, tint), pixels[to]);
      }
    }
  }

  rect(x: number, y: number, width: number, height: number, pixel: number): void {
    const { canvas } = this;
    const left = Math.max(x, 0), right = Math.min(x + width, canvas.width);
    const top = Math.max(y, 0), bottom = Math.min(y + height, canvas.height);
    if (!this.#cover(left, top, right, bottom)) return;
    const { pixels } = canvas;
    for (let row = top; row < bottom; row++) {
      const end = row * canvas.width + right;
      for (let i = row * canvas.width + left; i < end; i++) pixels[i] = over(pixel, pixels[i]);
    }
  }

  /** Notes that a box is about to be drawn on. False if it is empty. */
  #cover(left: number, top: number, right: number, bottom: number): boolean {
    if (left >= right || top >= bottom) return false;
    this.#covered.addBox(left, top, right, bottom);
    this.canvas.damage.addBox(left, top, right, bottom);
    return true;
  }
}
