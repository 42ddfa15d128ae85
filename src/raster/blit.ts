import type { Canvas } from "./canvas.ts";
import * as layout from "./layout.ts";
import { spriteOrigin, SUBPIXELS } from "./painter.ts";
import { lerp, modulate, OPAQUE, over } from "./pixel.ts";
import type { Sprite } from "./sprite.ts";

const { LANES } = layout;

/** Sprite coordinates are 16.16 fixed point, counted from the centre of its first pixel. */
const ONE = 1 << 16;

/** Lays sprites over a canvas at sub-pixel positions, filtered as a GPU would. */
export class Blit {
  /** The box of the canvas that the placed sprite covers. It may be empty. */
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;
  readonly #canvas: Canvas;
  /** Where in the sprite that box starts, and how far one pixel of the canvas moves in it. */
  #u = 0;
  #v = 0;
  #pace = ONE;

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
  }

  place(sprite: Sprite, x: number, y: number): void {
    const { width, height } = this.#canvas;
    const pace = this.#pace = ONE / sprite.zoom | 0;
    const inset = (sprite.zoom - 1) * (SUBPIXELS / 2) | 0;
    const firstX = spriteOrigin(sprite, sprite.width, x) + inset;
    const firstY = spriteOrigin(sprite, sprite.height, y) + inset;
    const left = this.left = Math.max(0, firstX + 255 >> 8);
    const top = this.top = Math.max(0, firstY + 255 >> 8);
    const u = this.#u = (left * SUBPIXELS - firstX) / SUBPIXELS * pace | 0;
    const v = this.#v = (top * SUBPIXELS - firstY) / SUBPIXELS * pace | 0;
    this.right = Math.min(width, left + Math.ceil(((sprite.width - 1) * ONE - u) / pace) | 0);
    this.bottom = Math.min(height, top + Math.ceil(((sprite.height - 1) * ONE - v) / pace) | 0);
  }

  draw(sprite: Sprite, tint: number): void {
    if (sprite.isGrey && this.#pace === ONE) this.#drawGrey(sprite, tint);
    else this.#drawAny(sprite, tint);
  }

  /** Opacity and grey fit the two lanes of one word, and neighbours share half the filter. */
  #drawGrey({ pixels: source, width: stride }: Sprite, tint: number): void {
    const { pixels, width } = this.#canvas;
    const { left, right, bottom } = this;
    const across = this.#u >> 8 & 255, down = this.#v >> 8 & 255, up = 256 - down;
    const redBlue = tint & LANES, green = tint & 0xff00, opacity = (tint >>> 24) + 1;
    let start = (this.#v >> 16) * stride + (this.#u >> 16) | 0;

    for (let row = this.top; row < bottom; row++, start = start + stride | 0) {
      let from = start, to = row * width + left | 0;
      const end = row * width + right | 0;
      let west = column(source[from], source[from + stride | 0], up, down);
      for (; to < end; to = to + 1 | 0) {
        from = from + 1 | 0;
        const east = column(source[from], source[from + stride | 0], up, down);
        const texel = Math.imul(west, 256 - across) + Math.imul(east, across) | 0;
        west = east;
        if (texel === 0) continue;
        const grey = (texel >> 8 & 255) + 1, alpha = Math.imul(texel >>> 24, opacity) >> 8;
        const color = Math.imul(redBlue, grey) >> 8 & LANES | Math.imul(green, grey) >> 8 & 0xff00;
        pixels[to] = alpha === 255 ? color | OPAQUE : over(color | alpha << 24, pixels[to]);
      }
    }
  }

  #drawAny({ pixels: source, width: stride }: Sprite, tint: number): void {
    const { pixels, width } = this.#canvas;
    const { left, right, bottom } = this;
    const pace = this.#pace;
    for (let row = this.top, v = this.#v; row < bottom; row++, v += pace) {
      const sourceRow = (v >> 16) * stride, down = v >> 8 & 255;
      const end = row * width + right;
      for (let to = row * width + left, u = this.#u; to < end; to++, u += pace) {
        const from = sourceRow + (u >> 16), across = u >> 8 & 255;
        const here = source[from], east = source[from + 1];
        const south = source[from + stride], southEast = source[from + stride + 1];
        if ((here | east | south | southEast) === 0) continue;
        const texel = lerp(lerp(here, east, across), lerp(south, southEast, across), down);
        pixels[to] = over(tint === -1 ? texel : modulate(texel, tint), pixels[to]);
      }
    }
  }
}

/** The opacity and grey between two grey pixels, one above the other. */
function column(upper: number, lower: number, up: number, down: number): number {
  return Math.imul(upper >> 8 & LANES, up) + Math.imul(lower >> 8 & LANES, down) >> 8 & LANES;
}
