import { addressOf } from "../../platform/system/native.ts";
import { Canvas } from "../../raster/canvas.ts";
import { CanvasLayers } from "../../raster/canvas_layers.ts";
import { type Layers, type Painter, spriteOrigin, SUBPIXELS } from "../../raster/painter.ts";
import { Sprite } from "../../raster/sprite.ts";
import { CONSTANTS as C } from "../../platform/sdl/abi.ts";
import { Atlas } from "./atlas.ts";
import { created, sdl } from "../../platform/sdl/library.ts";
import { Box, Quads } from "./quads.ts";

/** A backdrop's changes go up in at most this many rectangles. */
const UPLOADS = 4;

const SOLID = new Sprite(2, 2);
SOLID.pixels.fill(-1);

/** Paints with an `SDL_Renderer`: one texture for the backdrop, and one batch for all the rest. */
export class GpuPainter extends CanvasLayers implements Painter {
  readonly #renderer: Deno.PointerObject;
  readonly #atlas: Atlas;
  readonly #quads = new Quads();
  readonly #target = new Box();
  readonly #source = new Box();
  #backdropTexture: Deno.PointerValue = null;

  constructor(renderer: Deno.PointerObject, canvas: Canvas) {
    super(canvas);
    this.#renderer = renderer;
    this.#atlas = new Atlas(renderer);
  }

  override begin(layers: Layers): void {
    const renderer = this.#renderer, { background } = layers, { width, height } = this.canvas;
    const backdrop = layers.backdrop ?? layers.lights[0];
    if (backdrop) super.begin(layers);

    const red = background >> 16, green = background >> 8 & 255, blue = background & 255;
    sdl.SDL_SetRenderDrawColor(renderer, red, green, blue, 255);
    sdl.SDL_RenderClear(renderer);
    if (!backdrop) return;
    const format = C.SDL_PIXELFORMAT_ARGB8888, access = C.SDL_TEXTUREACCESS_STATIC;
    this.#backdropTexture ??= created(
      sdl.SDL_CreateTexture(renderer, format, access, width, height),
      "a texture this large (try --renderer software)",
    );
    this.#uploadDamage();
    sdl.SDL_RenderCopy(renderer, this.#backdropTexture, null, null);
  }

  sprite(sprite: Sprite, x: number, y: number, tint: number): void {
    const target = this.#target;
    target.left = spriteOrigin(sprite, sprite.width, x) / SUBPIXELS + sprite.zoom / 2;
    target.top = spriteOrigin(sprite, sprite.height, y) / SUBPIXELS + sprite.zoom / 2;
    target.right = target.left + (sprite.width - 1) * sprite.zoom;
    target.bottom = target.top + (sprite.height - 1) * sprite.zoom;
    this.#addQuad(sprite, tint);
  }

  rect(x: number, y: number, width: number, height: number, pixel: number): void {
    const target = this.#target;
    target.left = x;
    target.top = y;
    target.right = x + width;
    target.bottom = y + height;
    this.#addQuad(SOLID, pixel);
  }

  photograph(): Canvas {
    const { width, height } = this.canvas, picture = new Canvas(width, height);
    this.flush();
    const format = C.SDL_PIXELFORMAT_ARGB8888;
    sdl.SDL_RenderReadPixels(this.#renderer, null, format, picture.pixels, 4 * width);
    return picture;
  }

  /** Hands SDL what has been gathered. */
  flush(): void {
    this.#quads.flush(this.#renderer, this.#atlas.texture);
  }

  close(): void {
    sdl.SDL_DestroyTexture(this.#atlas.texture);
    if (this.#backdropTexture) sdl.SDL_DestroyTexture(this.#backdropTexture);
  }

  #addQuad(sprite: Sprite, tint: number): void {
    while (!this.#atlas.locate(sprite, this.#source)) {
      this.flush();
      this.#atlas.empty();
    }
    this.#quads.add(this.#target, this.#source, tint);
  }

  /** The rectangles come from the top down, so each run of them is a band with a small bound. */
  #uploadDamage(): void {
    const { damage, pixels, width, height } = this.canvas;
    const { rects } = damage;
    const count = damage.listRects();
    const run = Math.ceil(count / UPLOADS);
    for (let first = 0; first < count; first += run) {
      let left = width, top = height, right = 0, bottom = 0;
      for (let i = 4 * first; i < 4 * Math.min(first + run, count); i += 4) {
        left = Math.min(left, rects[i]);
        top = Math.min(top, rects[i + 1]);
        right = Math.max(right, rects[i] + rects[i + 2]);
        bottom = Math.max(bottom, rects[i + 1] + rects[i + 3]);
      }
      const band = Int32Array.of(left, top, right - left, bottom - top);
      const address = addressOf(pixels) + BigInt(4 * (top * width + left));
      sdl.SDL_UpdateTexture(this.#backdropTexture, band, address, 4 * width);
    }
  }
}
