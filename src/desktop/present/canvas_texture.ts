import type { Size } from "../../image/area.ts";
import { addressOf } from "../../platform/ffi/native.ts";
import { CONSTANTS as C } from "../../platform/sdl/abi.ts";
import { created, sdl } from "../../platform/sdl/library.ts";
import type { Canvas } from "../../software/canvas.ts";

/** The changed parts of a canvas are uploaded in at most this many rectangles. */
const UPLOADS = 4;

export function newTexture(
  renderer: Deno.PointerObject,
  { width, height }: Size,
  access: number = C.SDL_TEXTUREACCESS_STATIC,
): Deno.PointerObject {
  const texture = sdl.SDL_CreateTexture(
    renderer,
    C.SDL_PIXELFORMAT_ARGB8888,
    access,
    width,
    height,
  );
  return created(texture, `a texture of ${width}x${height}`);
}

/** A copy of a canvas, for an `SDL_Renderer` to draw. */
export class CanvasTexture {
  readonly #texture: Deno.PointerObject;

  constructor(readonly renderer: Deno.PointerObject, readonly canvas: Canvas) {
    this.#texture = newTexture(renderer, canvas);
  }

  draw(): void {
    const { damage, pixels, width } = this.canvas;
    damage.forEachBand(UPLOADS, (x, y, columns, rows) => {
      const address = addressOf(pixels) + BigInt(4 * (y * width + x));
      sdl.SDL_UpdateTexture(this.#texture, Int32Array.of(x, y, columns, rows), address, 4 * width);
    });
    sdl.SDL_RenderCopy(this.renderer, this.#texture, null, null);
  }

  close(): void {
    sdl.SDL_DestroyTexture(this.#texture);
  }
}
