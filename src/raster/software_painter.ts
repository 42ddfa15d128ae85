import { type Canvas, SPRITE_ROOM } from "./canvas.ts";
import { CanvasLayers } from "./canvas_layers.ts";
import { type Painter, spriteOrigin, SUBPIXELS } from "./painter.ts";
import type { Sprite } from "./sprite.ts";

/** Sprite coordinates are 16.16 fixed point, counted from the centre of its first pixel. */
const ONE = 1 << 16;

/** Paints straight into a canvas, touching only what this frame or the last one drew on. */
export class SoftwarePainter extends CanvasLayers implements Painter {
  /** The copies of sprites that the kernel draws from, and how much of their room they take. */
  readonly #room: Int32Array;
  #copies = new WeakMap<Sprite, { readonly start: number; version: number }>();
  #taken = 0;

  constructor(canvas: Canvas) {
    super(canvas);
    this.#room = new Int32Array(canvas.memory.buffer, canvas.rooms.sprites, SPRITE_ROOM / 4);
  }

  sprite(sprite: Sprite, x: number, y: number, tint: number): void {
    const { width, height, kernel } = this.canvas;
    const pace = ONE / sprite.zoom | 0, inset = (sprite.zoom - 1) * (SUBPIXELS / 2) | 0;
    const firstX = spriteOrigin(sprite, sprite.width, x) + inset;
    const firstY = spriteOrigin(sprite, sprite.height, y) + inset;
    const left = Math.max(0, firstX + 255 >> 8), top = Math.max(0, firstY + 255 >> 8);
    const u = (left * SUBPIXELS - firstX) / SUBPIXELS * pace,
      v = (top * SUBPIXELS - firstY) / SUBPIXELS * pace;
    const right = Math.min(width, left + Math.ceil(((sprite.width - 1) * ONE - u) / pace));
    const bottom = Math.min(height, top + Math.ceil(((sprite.height - 1) * ONE - v) / pace));
    if (!this.#cover(left, top, right, bottom)) return;
    kernel.blit(left, top, right, bottom, this.#addressOf(sprite), sprite.width, u, v, pace, tint);
  }

  rect(x: number, y: number, width: number, height: number, pixel: number): void {
    const { canvas } = this;
    const left = Math.max(x, 0), right = Math.min(x + width, canvas.width);
    const top = Math.max(y, 0), bottom = Math.min(y + height, canvas.height);
    if (this.#cover(left, top, right, bottom)) canvas.kernel.veil(left, top, right, bottom, pixel);
  }

  photograph(): Canvas {
    return this.canvas;
  }

  /** Notes that a box is about to be drawn on. False if it is empty. */
  #cover(left: number, top: number, right: number, bottom: number): boolean {
    if (left >= right || top >= bottom) return false;
    this.canvas.stale.addBox(left, top, right, bottom);
    this.canvas.damage.addBox(left, top, right, bottom);
    return true;
  }

  #addressOf(sprite: Sprite): number {
    const { pixels, version } = sprite;
    let copy = this.#copies.get(sprite);
    if (!copy) {
      // Starting over early keeps the sprites of past scenes from filling the room. Those still in
      // use come back as they are drawn.
      if (
        this.#taken + pixels.length > Math.min(this.#room.length, USUAL_PIXELS + 3 * pixels.length)
      ) {
        this.#copies = new WeakMap();
        this.#taken = 0;
      }
      this.#copies.set(sprite, copy = { start: this.#taken, version: -1 });
      this.#taken += pixels.length;
    }
    if (copy.version !== version) this.#room.set(pixels, copy.start);
    copy.version = version;
    return this.#room.byteOffset + 4 * copy.start;
  }
}

const USUAL_PIXELS = 1 << 19;
