import type { Size } from "../../image/area.ts";
import type { Painter } from "../../paint/painter.ts";
import { cString, stringAt, Struct } from "../../platform/ffi/native.ts";
import { CONSTANTS as C, STRUCTS } from "../../platform/sdl/abi.ts";
import { created, sdl } from "../../platform/sdl/library.ts";
import { checkAgainstSoftware } from "../../present/driver_test.ts";
import type { Presenter } from "../../present/presenters.ts";
import { isEmulated } from "../../shaders/gl.ts";
import { Canvas } from "../../software/canvas.ts";
import { SoftwarePainter } from "../../software/software_painter.ts";
import { CanvasTexture, newTexture } from "./canvas_texture.ts";
import { RendererPainter } from "./renderer_painter.ts";

/**
 * Presents with an accelerated `SDL_Renderer`. Scenes with light effects are painted in software,
 * and the renderer only shows the result.
 */
export class RendererPresenter implements Presenter {
  readonly kind = "renderer";
  readonly #renderer: Deno.PointerObject;
  #texture: CanvasTexture | null = null;
  #painter: RendererPainter | null = null;

  /**
   * `isTrusted` means that the user asked for the GPU. Otherwise the renderer's output is tested
   * first, and the result is null, with no warning, if there is no real GPU behind the renderer.
   */
  static open(window: Deno.PointerObject, isTrusted: boolean): RendererPresenter | null {
    const renderer = sdl.SDL_CreateRenderer(window, -1, C.SDL_RENDERER_ACCELERATED);
    if (!renderer && !isTrusted) return null;
    const presenter = new RendererPresenter(created(renderer, "an accelerated renderer"));
    let isFit = false;
    try {
      // sdl2-compat may return its software renderer even when asked for an accelerated renderer.
      if (isTrusted && presenter.#name === "software") {
        throw new Error("there is no accelerated renderer");
      }
      if (!isTrusted && presenter.#isEmulated) return null;
      if (!isTrusted) presenter.#test();
      isFit = true;
      return presenter;
    } finally {
      if (!isFit) presenter.close();
    }
  }

  private constructor(renderer: Deno.PointerObject) {
    this.#renderer = renderer;
  }

  newPainter(needsLight: boolean): Painter {
    const width = new Int32Array(1);
    const height = new Int32Array(1);
    sdl.SDL_GetRendererOutputSize(this.#renderer, width, height);
    return this.#newPainter({ width: width[0], height: height[0] }, needsLight);
  }

  present(): void {
    if (this.#painter) this.#painter.flush();
    else this.#texture?.draw();
    this.#texture?.canvas.damage.clear();
    sdl.SDL_RenderPresent(this.#renderer);
  }

  invalidate(): void {
    this.#texture?.canvas.damage.addAll();
  }

  setVsync(isOn: boolean): void {
    sdl.SDL_RenderSetVSync(this.#renderer, Number(isOn));
  }

  close(): void {
    sdl.SDL_DestroyRenderer(this.#renderer);
  }

  get #name(): string {
    const info = new Struct(STRUCTS.SDL_RendererInfo);
    sdl.SDL_GetRendererInfo(this.#renderer, info.bytes);
    return stringAt(info.pointer(STRUCTS.SDL_RendererInfo.name));
  }

  get #isEmulated(): boolean {
    if (!this.#name.startsWith("opengl")) return isEmulated(this.#name);
    const signature = { parameters: ["u32"], result: "pointer" } as const;
    const address = sdl.SDL_GL_GetProcAddress(cString("glGetString"));
    if (address === null) return true;
    const glGetString = new Deno.UnsafeFnPointer(
      address as Deno.PointerObject<typeof signature>,
      signature,
    );
    return isEmulated(stringAt(glGetString.call(C.GL_RENDERER)));
  }

  #newPainter({ width, height }: Size, needsLight: boolean): Painter {
    this.#painter?.close();
    this.#texture?.close();
    this.#texture = new CanvasTexture(this.#renderer, new Canvas(width, height));
    this.#painter = needsLight ? null : new RendererPainter(this.#texture);
    return this.#painter ?? new SoftwarePainter(this.#texture.canvas);
  }

  /** Draws the test on a texture, because a hidden or covered window need not keep its pixels. */
  #test(): void {
    let target: Deno.PointerValue = null;
    checkAgainstSoftware((size) => {
      target = newTexture(this.#renderer, size, C.SDL_TEXTUREACCESS_TARGET);
      sdl.SDL_SetRenderTarget(this.#renderer, target);
      return this.#newPainter(size, false);
    }, (painter) => (painter.begin({ background: 0x600030, lights: [] }), []));
    sdl.SDL_SetRenderTarget(this.#renderer, null);
    sdl.SDL_DestroyTexture(target);
  }
}
