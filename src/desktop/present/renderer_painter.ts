import type { Picture } from "../../image/picture.ts";
import { type Edges, type Layers, type Painter, spriteEdges } from "../../paint/painter.ts";
import { BLANK, type Sprite } from "../../paint/sprite.ts";
import { ATLAS_SIDE, SpriteAtlas } from "../../paint/sprite_atlas.ts";
import type { TrailColors } from "../../paint/trail_colors.ts";
import type { TrailLayer } from "../../paint/trail_layer.ts";
import { addressOf } from "../../platform/ffi/native.ts";
import { CONSTANTS as C } from "../../platform/sdl/abi.ts";
import { lastError, sdl } from "../../platform/sdl/library.ts";
import { SoftwareTrail } from "../../software/software_trail.ts";
import { type CanvasTexture, newTexture } from "./canvas_texture.ts";
import { Quads } from "./quads.ts";

/**
 * Paints the classic scenes (those without light effects) with an `SDL_Renderer`. The trail is one
 * texture, and everything else is one batch of quads.
 */
export class RendererPainter implements Painter {
  readonly width: number;
  readonly height: number;
  readonly #renderer: Deno.PointerObject;
  readonly #atlas: Deno.PointerObject;
  readonly #slots = new SpriteAtlas(() => this.flush());
  readonly #quads = new Quads();
  /** The render target for the incoming frame of a cross-fade. */
  #faded: Deno.PointerValue = null;

  constructor(readonly texture: CanvasTexture) {
    this.width = texture.canvas.width;
    this.height = texture.canvas.height;
    this.#renderer = texture.renderer;
    this.#atlas = newTexture(this.#renderer, { width: ATLAS_SIDE, height: ATLAS_SIDE });
    const one = C.SDL_BLENDFACTOR_ONE, rest = C.SDL_BLENDFACTOR_ONE_MINUS_SRC_ALPHA;
    const add = C.SDL_BLENDOPERATION_ADD;
    const premultiplied = sdl.SDL_ComposeCustomBlendMode(one, rest, add, one, rest, add);
    if (sdl.SDL_SetTextureBlendMode(this.#atlas, premultiplied) < 0) {
      throw new Error(`the renderer cannot blend: ${lastError()}`);
    }
    sdl.SDL_SetTextureScaleMode(this.#atlas, C.SDL_ScaleModeLinear);
  }

  newTrail(colors: TrailColors): TrailLayer {
    return new SoftwareTrail(this.texture.canvas, colors);
  }

  begin({ background, trail }: Layers): void {
    const renderer = this.#renderer;
    const red = background >> 16, green = background >> 8 & 255, blue = background & 255;
    sdl.SDL_SetRenderDrawColor(renderer, red, green, blue, 255);
    sdl.SDL_RenderClear(renderer);
    if (!trail) return;
    this.texture.canvas.refresh(trail);
    this.texture.draw();
  }

  sprite(sprite: Sprite, x: number, y: number, tint: number): void {
    this.#addQuad(sprite, spriteEdges(sprite, x, y), tint);
  }

  rect(x: number, y: number, width: number, height: number, pixel: number): void {
    this.#addQuad(BLANK, [x, y, x + width, y + height], pixel);
  }

  fadeTo(opacity: number, draw: () => void): void {
    const renderer = this.#renderer;
    const faded = this.#faded ??= newTexture(renderer, this, C.SDL_TEXTUREACCESS_TARGET);
    this.flush();
    sdl.SDL_SetRenderTarget(renderer, faded);
    draw();
    this.flush();
    sdl.SDL_SetRenderTarget(renderer, null);
    sdl.SDL_SetTextureBlendMode(faded, C.SDL_BLENDMODE_BLEND);
    sdl.SDL_SetTextureAlphaMod(faded, Math.round(255 * opacity));
    sdl.SDL_RenderCopy(renderer, faded, null, null);
  }

  readBack(): Picture {
    const { width, height } = this;
    const pixels = new Int32Array(width * height);
    const format = C.SDL_PIXELFORMAT_ARGB8888;
    this.flush();
    sdl.SDL_RenderReadPixels(this.#renderer, null, format, pixels, 4 * width);
    return { width, height, pixels };
  }

  /** Draws the batched quads. */
  flush(): void {
    this.#quads.flush(this.#renderer, this.#atlas);
  }

  close(): void {
    sdl.SDL_DestroyTexture(this.#atlas);
    if (this.#faded) sdl.SDL_DestroyTexture(this.#faded);
  }

  #addQuad(sprite: Sprite, target: Edges, tint: number): void {
    const { width, height, pixels, version } = sprite;
    const slot = this.#slots.slotOf(sprite);
    if (slot.version !== version) {
      const place = Int32Array.of(slot.x, slot.y, width, height);
      sdl.SDL_UpdateTexture(this.#atlas, place, addressOf(pixels), 4 * width);
      slot.version = version;
    }
    this.#quads.add(target, slot.texels, tint);
  }
}
