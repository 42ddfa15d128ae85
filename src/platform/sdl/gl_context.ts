import { cloneWithResetNotification } from "../gl/egl_context.ts";
import type { GlContext } from "../gl/native_gl.ts";
import { cString } from "../ffi/native.ts";
import { CONSTANTS as C } from "./abi.ts";
import { lastError, sdl } from "./library.ts";

/** On other systems, asking for ES can make SDL unload the OpenGL library that the window uses. */
const TRIES_ES = Deno.build.os === "linux";

/** An OpenGL context for the shaders, on a window that SDL's renderer has prepared for OpenGL. */
export class SdlGlContext implements GlContext {
  /** The open contexts. They share their textures, so that one picture can span several windows. */
  static readonly #open = new Set<SdlGlContext>();
  readonly #window: Deno.PointerObject;
  readonly #context: Deno.PointerObject;
  #isClosed = false;

  constructor(window: Deno.PointerObject) {
    const [other] = SdlGlContext.#open;
    const share = other ? other.#context : null;
    const attempt = (isEs: boolean, tellsOfResets: boolean, shares: boolean): Deno.PointerValue => {
      sdl.SDL_GL_SetAttribute(
        C.SDL_GL_SHARE_WITH_CURRENT_CONTEXT,
        Number(shares && other?.makeCurrent() === true),
      );
      return create(window, isEs, tellsOfResets);
    };
    // On EGL, our first context reports GPU resets and a context made by SDL cannot. Two such
    // contexts cannot share, so the last attempt does not, and leaves the sharing to
    // `withResetsTold`.
    const es = TRIES_ES
      ? attempt(true, true, true) ?? attempt(true, false, true) ?? attempt(true, false, false)
      : null;
    const context = es ? withResetsTold(window, es, share) : attempt(false, false, true);
    const reason = lastError();
    // If the attributes stayed changed, SDL's renderer would destroy and recreate its window.
    sdl.SDL_GL_ResetAttributes();
    if (!context) {
      throw new Error(
        `the GPU has ${TRIES_ES ? "neither OpenGL ES 3 nor" : "no"} OpenGL 3.3 (${reason})`,
      );
    }
    this.#window = window;
    this.#context = context;
    SdlGlContext.#open.add(this);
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
    SdlGlContext.#open.delete(this);
    sdl.SDL_GL_DeleteContext(this.#context);
  }
}

function create(
  window: Deno.PointerObject,
  isEs: boolean,
  tellsOfResets: boolean,
): Deno.PointerValue {
  sdl.SDL_GL_SetAttribute(
    C.SDL_GL_CONTEXT_PROFILE_MASK,
    isEs ? C.SDL_GL_CONTEXT_PROFILE_ES : C.SDL_GL_CONTEXT_PROFILE_CORE,
  );
  sdl.SDL_GL_SetAttribute(C.SDL_GL_CONTEXT_MAJOR_VERSION, 3);
  sdl.SDL_GL_SetAttribute(C.SDL_GL_CONTEXT_MINOR_VERSION, isEs ? 0 : 3);
  // On macOS, a core profile has to be forward-compatible.
  sdl.SDL_GL_SetAttribute(
    C.SDL_GL_CONTEXT_FLAGS,
    isEs ? 0 : C.SDL_GL_CONTEXT_FORWARD_COMPATIBLE_FLAG,
  );
  sdl.SDL_GL_SetAttribute(C.SDL_GL_CONTEXT_RESET_NOTIFICATION, Number(tellsOfResets));
  return sdl.SDL_GL_CreateContext(window);
}

/**
 * Returns a context that reports GPU resets, if possible. SDL requests that only on GLX and WGL. On
 * EGL, SDL's context is a plain EGL context, so we can replace it with our own.
 */
function withResetsTold(
  window: Deno.PointerObject,
  context: Deno.PointerObject,
  share: Deno.PointerValue,
): Deno.PointerObject {
  const twin = cloneWithResetNotification(context, share);
  if (!twin) return context;
  const [kept, spare] = sdl.SDL_GL_MakeCurrent(window, twin) === 0
    ? [twin, context]
    : [context, twin];
  sdl.SDL_GL_DeleteContext(spare);
  return kept;
}
