import { addressOf } from "../../platform/system/native.ts";
import type { Sprite } from "../../raster/sprite.ts";
import { CONSTANTS as C } from "../../platform/sdl/abi.ts";
import { created, lastError, sdl } from "../../platform/sdl/library.ts";
import type { Box } from "./quads.ts";

/** The largest texture that every GPU takes. Any sprite fits it. */
const SIDE = 2048;

interface Slot {
  /** An `SDL_Rect`. */
  readonly rect: Int32Array<ArrayBuffer>;
  readonly address: bigint;
  version: number;
}

/** One texture that holds every sprite in use, packed on shelves. */
export class Atlas {
  readonly texture: Deno.PointerObject;
  #slots = new WeakMap<Sprite, Slot>();
  #shelfTop = 0;
  #shelfBottom = 0;
  #shelfEnd = 0;

  constructor(renderer: Deno.PointerObject) {
    const format = C.SDL_PIXELFORMAT_ARGB8888;
    const texture = sdl.SDL_CreateTexture(renderer, format, C.SDL_TEXTUREACCESS_STATIC, SIDE, SIDE);
    this.texture = created(texture, "a texture");
    const one = C.SDL_BLENDFACTOR_ONE, rest = C.SDL_BLENDFACTOR_ONE_MINUS_SRC_ALPHA;
    const add = C.SDL_BLENDOPERATION_ADD;
    const premultiplied = sdl.SDL_ComposeCustomBlendMode(one, rest, add, one, rest, add);
    if (sdl.SDL_SetTextureBlendMode(texture, premultiplied) < 0) {
      throw new Error(`the renderer cannot blend: ${lastError()}`);
    }
    sdl.SDL_SetTextureScaleMode(texture, C.SDL_ScaleModeLinear);
  }

  /**
   * Uploads a sprite if need be, and sets `texels` to the centres of its outermost pixels, between
   * which filtering never reaches a neighbour. False if there is no room.
   */
  locate(sprite: Sprite, texels: Box): boolean {
    const slot = this.#slots.get(sprite) ?? this.#allot(sprite);
    if (!slot) return false;
    const { rect } = slot;
    if (slot.version !== sprite.version) {
      sdl.SDL_UpdateTexture(this.texture, rect, slot.address, 4 * sprite.width);
      slot.version = sprite.version;
    }
    texels.left = (rect[0] + 0.5) / SIDE;
    texels.top = (rect[1] + 0.5) / SIDE;
    texels.right = (rect[0] + rect[2] - 0.5) / SIDE;
    texels.bottom = (rect[1] + rect[3] - 0.5) / SIDE;
    return true;
  }

  /** Forgets every sprite. Those still in use come back as they are drawn. */
  empty(): void {
    this.#slots = new WeakMap();
    this.#shelfTop = this.#shelfBottom = this.#shelfEnd = 0;
  }

  #allot(sprite: Sprite): Slot | null {
    const { width, height } = sprite;
    if (this.#shelfEnd + width > SIDE) {
      this.#shelfTop = this.#shelfBottom;
      this.#shelfEnd = 0;
    }
    if (this.#shelfTop + height > SIDE) return null;
    const rect = Int32Array.of(this.#shelfEnd, this.#shelfTop, width, height);
    const slot = { rect, address: addressOf(sprite.pixels), version: -1 };
    this.#shelfEnd += width;
    this.#shelfBottom = Math.max(this.#shelfBottom, this.#shelfTop + height);
    this.#slots.set(sprite, slot);
    return slot;
  }
}
