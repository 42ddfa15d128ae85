import { Blit } from "./blit.ts";
import type { Backdrop, Canvas } from "./canvas.ts";
import type { Painter } from "./painter.ts";
import { over } from "./pixel.ts";
import type { Sprite } from "./sprite.ts";

/** Paints straight into a canvas, touching only what this frame or the last one drew on. */
export class SoftwarePainter implements Painter {
  readonly #blit: Blit;
  #background = -1;
  #backdrop: Backdrop | null = null;

  constructor(readonly canvas: Canvas) {
    this.#blit = new Blit(canvas);
  }

  begin(background: number, backdrop: Backdrop | null): void {
    if (background !== this.#background || backdrop !== this.#backdrop) this.canvas.stale.addAll();
    this.#background = background;
    this.#backdrop = backdrop;
    this.canvas.refresh(background, backdrop);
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
    this.canvas.stale.addBox(left, top, right, bottom);
    this.canvas.damage.addBox(left, top, right, bottom);
    return true;
  }
}
