import { type Canvas, SPRITE_BYTES } from "./canvas.ts";
import type { Sprite } from "../paint/sprite.ts";

const USUAL_PIXELS = 1 << 19;

/** The copies of sprites that a canvas's kernel draws from. */
export class SpriteStore {
  readonly #pixels: Int32Array;
  #copies = new WeakMap<Sprite, { readonly start: number; version: number }>();
  #taken = 0;
  #largest = 0;
  #reserved = 0;

  constructor(canvas: Canvas) {
    this.#pixels = new Int32Array(canvas.memory.buffer, canvas.regions.sprites, SPRITE_BYTES / 4);
  }

  /**
   * Reserves space for sprites that are drawn in every frame, so that they are not copied each
   * time.
   */
  reserve(sprites: readonly Sprite[]): void {
    this.#reserved = [...new Set(sprites)].reduce((sum, { pixels }) => sum + pixels.length, 0);
  }

  addressOf(sprite: Sprite): number {
    const { pixels, version, width, rows } = sprite;
    const copy = this.#copies.get(sprite) ?? this.#allot(sprite);
    const first = rows[0] * width;
    if (copy.version !== version) {
      sprite.rasterize();
      this.#pixels.set(pixels.subarray(first, rows[1] * width), copy.start + first);
    }
    copy.version = version;
    return this.#pixels.byteOffset + 4 * copy.start;
  }

  #allot(sprite: Sprite): { start: number; version: number } {
    const { length } = sprite.pixels;
    this.#largest = Math.max(this.#largest, length);
    // Emptying the store before it is full keeps the sprites of past scenes from piling up. Sprites
    // that are still in use are copied in again when they are next drawn.
    const wanted = USUAL_PIXELS + Math.max(5 * this.#largest, 2 * this.#reserved);
    if (this.#taken + length > Math.min(this.#pixels.length, wanted)) {
      this.#copies = new WeakMap();
      this.#taken = 0;
      this.#largest = length;
    }
    const copy = { start: this.#taken, version: -1 };
    this.#copies.set(sprite, copy);
    this.#taken += length;
    return copy;
  }
}
