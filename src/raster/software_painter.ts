import { Blit } from "./blit.ts";
import type { Canvas } from "./canvas.ts";
import type { Painter } from "./painter.ts";
import { fillRun, OPAQUE, over } from "./pixel.ts";
import type { Sprite } from "./sprite.ts";
import { TileSet } from "./tiles.ts";
import type { TrailLayer } from "./trail_layer.ts";

/** Paints straight into a canvas, touching only what this frame or the last one drew on. */
export class SoftwarePainter implements Painter {
  /** Where sprites and rectangles hide the backdrop. */
  readonly #covered: TileSet;
  readonly #blit: Blit;
  #background = -1;
  #trail: TrailLayer | null = null;

  constructor(readonly canvas: Canvas) {
    this.#covered = new TileSet(canvas.width, canvas.height);
    this.#blit = new Blit(canvas);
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
          fillRun(pixels, background | OPAQUE, y * width + left, y * width + right);
        }
      }
    }
    covered.clear();
  }

  sprite(sprite: Sprite, x: number, y: number, tint: number): void {
    const blit = this.#blit;
    blit.place(sprite, x, y);
    if (this.#cover(blit.left, blit.top, blit.right, blit.bottom)) blit.draw(sprite, tint);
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
