import type { GlContext } from "../gl/native_gl.ts";
import { cString } from "../system/native.ts";
import { CONSTANTS as C } from "./abi.ts";
import { sdl } from "./library.ts";

/** An OpenGL ES 3 context, on a window that SDL's own renderer has made fit for OpenGL. */
export class SdlGlContext implements GlContext {
  readonly #window: Deno.PointerObject;
  readonly #context: Deno.PointerObject;
  #isClosed = false;

  constructor(window: Deno.PointerObject) {
    const create = (tellsOfResets: boolean): Deno.PointerValue => {
      sdl.SDL_GL_SetAttribute(C.SDL_GL_CONTEXT_PROFILE_MASK, C.SDL_GL_CONTEXT_PROFILE_ES);
      sdl.SDL_GL_SetAttribute(C.SDL_GL_CONTEXT_MAJOR_VERSION, 3);
      sdl.SDL_GL_SetAttribute(C.SDL_GL_CONTEXT_MINOR_VERSION, 0);
      sdl.SDL_GL_SetAttribute(C.SDL_GL_CONTEXT_RESET_NOTIFICATION, Number(tellsOfResets));
      return sdl.SDL_GL_CreateContext(window);
    };
    const context = create(true) ?? create(false);
    // A renderer that found them changed would make its window anew.
    sdl.SDL_GL_ResetAttributes();
    if (!context) throw new Error("the GPU has no OpenGL ES 3");
    this.#window = window;
    this.#context = context;
  }

  addressOf(name: string): Deno.PointerValue {
    return sdl.SDL_GL_GetProcAddress(cString(name));
  }

  makeCurrent(): boolean {
    if (this.#isClosed) return false;
    return Deno.UnsafePointer.equals(sdl.SDL_GL_GetCurrentContext(), this.#context) ||
      sdl.SDL_GL_MakeCurrent(this.#window, this.#context) === 0;
  }

  setVsync(isOn: boolean): void {
    this.makeCurrent();
    sdl.SDL_GL_SetSwapInterval(Number(isOn));
  }

  swap(): void {
    this.makeCurrent();
    sdl.SDL_GL_SwapWindow(this.#window);
  }

  close(): void {
    this.#isClosed = true;
    sdl.SDL_GL_DeleteContext(this.#context);
  }
}
