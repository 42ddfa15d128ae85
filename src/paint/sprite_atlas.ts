import type { Edges } from "./painter.ts";
import type { Sprite } from "./sprite.ts";

/** The largest texture that every GPU takes. Any sprite fits it. */
export const ATLAS_SIDE = 2048;

export interface Slot {
  readonly x: number;
  readonly y: number;
  /** The middles of its outermost pixels, between which filtering never reaches a neighbour. */
  readonly texels: Edges;
  /** Of the sprite, when it was last uploaded. */
  version: number;
}

/** Finds each sprite a place in one texture, on shelves. */
export class SpriteAtlas {
  #slots = new WeakMap<Sprite, Slot>();
  #top = 0;
  #bottom = 0;
  #end = 0;

  /** `onFull` is called before every place is given up. Sprites in use come back as they are drawn. */
  constructor(readonly onFull: () => void) {}

  slotOf(sprite: Sprite): Slot {
    return this.#slots.get(sprite) ?? this.#allot(sprite);
  }

  #allot(sprite: Sprite): Slot {
    const { width, height } = sprite;
    if (this.#end + width > ATLAS_SIDE) [this.#top, this.#end] = [this.#bottom, 0];
    if (this.#top + height > ATLAS_SIDE) {
      this.onFull();
      this.#slots = new WeakMap();
      this.#top = this.#bottom = this.#end = 0;
    }
    const x = this.#end, y = this.#top;
    const [left, top, right, bottom] = [x + 0.5, y + 0.5, x + width - 0.5, y + height - 0.5]
      .map((edge) => edge / ATLAS_SIDE);
    const slot: Slot = { x, y, texels: [left, top, right, bottom], version: -1 };
    this.#end += width;
    this.#bottom = Math.max(this.#bottom, this.#top + height);
    this.#slots.set(sprite, slot);
    return slot;
  }
}
