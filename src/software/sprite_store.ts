import { type Canvas, SPRITE_BYTES } from "./canvas.ts";
import type { Sprite } from "../paint/sprite.ts";

const USUAL_PIXELS = 1 << 19;

/** The copies of sprites that a canvas's kernel draws from. */
export class SpriteStore {
  readonly #room: Int32Array;
  #copies = new WeakMap<Sprite, { readonly start: number; version: number }>();
  #taken = 0;
  #largest = 0;

  constructor(canvas: Canvas) {
    this.#room = new Int32Array(canvas.memory.buffer, canvas.regions.sprites, SPRITE_BYTES / 4);
  }

  addressOf(sprite: Sprite): number {
    const { pixels, version, width, rows } = sprite;
    const copy = this.#copies.get(sprite) ?? this.#allot(sprite), first = rows[0] * width;
    if (copy.version !== version) {
      sprite.rasterize();
      this.#room.set(pixels.subarray(first, rows[1] * width), copy.start + first);
    }
    copy.version = version;
    return this.#room.byteOffset + 4 * copy.start;
  }

  #allot(sprite: Sprite): { start: number; version: number } {
    const { length } = sprite.pixels;
    this.#largest = Math.max(this.#largest, length);
    // Starting over early keeps the sprites of past scenes from filling the room. Those still in
    // use come back as they are drawn.
    if (this.#taken + length > Math.min(this.#room.length, USUAL_PIXELS + 5 * this.#largest)) {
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
