import type { Edges } from "./painter.ts";
import type { Sprite } from "./sprite.ts";

/** The largest texture that every GPU takes. No sprite is larger. */
export const ATLAS_SIDE = 2048;

export interface Slot {
  readonly x: number;
  readonly y: number;
  /** The centres of the sprite's outermost pixels. Filtering within these never reads another sprite. */
  readonly texels: Edges;
  /** The sprite's version at its last upload. */
  version: number;
}

/** Packs sprites into one texture, by shelf packing. */
export class SpriteAtlas {
  #slots = new WeakMap<Sprite, Slot>();
  #top = 0;
  #bottom = 0;
  #end = 0;

  /** `onFull` is called before a full atlas is emptied. Sprites get new slots as they are next drawn. */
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
