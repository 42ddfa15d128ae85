import type { Size } from "../../image/area.ts";
import { cString, openLibrary } from "../ffi/native.ts";
import { CONSTANTS as C, EGL, WAYLAND_EGL } from "./egl_abi.ts";
import type { GlContext } from "./native_gl.ts";

const MAX_CONFIGS = 256;
/** In order of preference. From OpenGL 3.2 on, the core profile is the default. */
const APIS = [
  {
    api: C.EGL_OPENGL_ES_API,
    bit: C.EGL_OPENGL_ES3_BIT,
    version: [C.EGL_CONTEXT_MAJOR_VERSION, 3],
  },
  {
    api: C.EGL_OPENGL_API,
    bit: C.EGL_OPENGL_BIT,
    version: [C.EGL_CONTEXT_MAJOR_VERSION, 3, C.EGL_CONTEXT_MINOR_VERSION, 3],
  },
];
const RESET_NOTIFICATION = [
  C.EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT,
  C.EGL_LOSE_CONTEXT_ON_RESET,
];

// Either library may be missing. Each entry point below checks for the libraries that it needs.
const egl = openLibrary(["libEGL.so.1"], EGL)!;
const waylandEgl = openLibrary(["libwayland-egl.so.1"], WAYLAND_EGL)!;

/**
 * An OpenGL context for when there is no SDL window: on a Wayland layer, or with no display at all.
 */
export class EglContext implements GlContext {
  /** The on-screen contexts. They share textures, so that one picture can span several monitors. */
  static readonly #onWindows = new Set<EglContext>();
  readonly #display: Deno.PointerValue;
  readonly #context: Deno.PointerValue;
  readonly #surface: Deno.PointerValue;
  #window: Deno.PointerValue = null;
  #isClosed = false;

  static offscreen({ width, height }: Size): EglContext {
    if (!egl) throw new Error("libEGL was not found");
    const display = egl.eglGetPlatformDisplay(C.EGL_PLATFORM_SURFACELESS_MESA, null, null) ??
      egl.eglGetDisplay(null);
    const shape = Int32Array.of(C.EGL_WIDTH, width, C.EGL_HEIGHT, height, C.EGL_NONE);
    return new EglContext(
      display,
      C.EGL_PBUFFER_BIT,
      (config) => egl.eglCreatePbufferSurface(display, config, shape),
    );
  }

  static onWayland(
    connection: Deno.PointerValue,
    surface: Deno.PointerValue,
    size: Size,
  ): EglContext {
    if (!egl || !waylandEgl) throw new Error("libEGL or libwayland-egl was not found");
    const display = egl.eglGetPlatformDisplay(C.EGL_PLATFORM_WAYLAND_KHR, connection, null);
    let window: Deno.PointerValue = null;
    const context = new EglContext(display, C.EGL_WINDOW_BIT, (config) => {
      window = waylandEgl.wl_egl_window_create(surface, size.width, size.height);
      return egl.eglCreatePlatformWindowSurface(display, config, window, null);
    });
    context.#window = window;
    EglContext.#onWindows.add(context);
    // Our own frame callbacks set the pace. EGL's would block for as long as the surface is hidden.
    egl.eglSwapInterval(display, 0);
    return context;
  }

  private constructor(
    display: Deno.PointerValue,
    surfaceType: number,
    makeSurface: (config: Deno.PointerValue) => Deno.PointerValue,
  ) {
    if (!egl.eglInitialize(display, null, null)) throw new Error("EGL found no driver");
    const [other] = EglContext.#onWindows;
    const share = other ? other.#context : null;
    const open = (
      { api, bit, version }: typeof APIS[number],
    ): [Deno.PointerValue, Deno.PointerValue] | null => {
      const config = egl.eglBindAPI(api) ? chooseConfig(display, surfaceType, bit) : null;
      const context = config &&
        (newContext(display, config, share, [...version, ...RESET_NOTIFICATION]) ??
          newContext(display, config, share, version));
      return context && [config, context];
    };
    const [config, context] = open(APIS[0]) ?? open(APIS[1]) ?? [];
    if (!config || !context) throw new Error("the GPU has neither OpenGL ES 3 nor OpenGL 3.3");
    this.#display = display;
    this.#context = context;
    this.#surface = makeSurface(config);
    if (!this.#surface) throw new Error("the GPU has no room for a picture of this size");
    this.makeCurrent();
  }

  addressOf(name: string): Deno.PointerValue {
    return egl.eglGetProcAddress(cString(name));
  }

  makeCurrent(): boolean {
    if (this.#isClosed) return false;
    return Deno.UnsafePointer.equals(egl.eglGetCurrentContext(), this.#context) ||
      egl.eglMakeCurrent(this.#display, this.#surface, this.#surface, this.#context) !== 0;
  }

  resize({ width, height }: Size): void {
    waylandEgl.wl_egl_window_resize(this.#window, width, height, 0, 0);
  }

  swap(): void {
    this.makeCurrent();
    if (!egl.eglSwapBuffers(this.#display, this.#surface)) {
      throw new Error("the GPU's context was lost");
    }
  }

  close(): void {
    this.#isClosed = true;
    EglContext.#onWindows.delete(this);
    egl.eglMakeCurrent(this.#display, null, null, null);
    egl.eglDestroySurface(this.#display, this.#surface);
    egl.eglDestroyContext(this.#display, this.#context);
    if (this.#window) waylandEgl.wl_egl_window_destroy(this.#window);
  }
}

/**
 * Creates an ES context with the current context's configuration, plus GPU reset notification.
 * Returns null if the current context was not made by EGL.
 */
export function cloneWithResetNotification(
  current: Deno.PointerObject,
  share: Deno.PointerValue,
): Deno.PointerValue {
  if (!egl || !Deno.UnsafePointer.equals(egl.eglGetCurrentContext(), current)) return null;
  const display = egl.eglGetCurrentDisplay();
  const answer = new Int32Array(1);
  const config = new BigUint64Array(1);
  egl.eglQueryContext(display, current, C.EGL_CONFIG_ID, answer);
  egl.eglChooseConfig(
    display,
    Int32Array.of(C.EGL_CONFIG_ID, answer[0], C.EGL_NONE),
    config,
    1,
    answer,
  );
  return newContext(display, Deno.UnsafePointer.create(config[0]), share, [
    ...APIS[0].version,
    ...RESET_NOTIFICATION,
  ]);
}

function newContext(
  display: Deno.PointerValue,
  config: Deno.PointerValue,
  share: Deno.PointerValue,
  attributes: number[],
): Deno.PointerValue {
  return egl.eglCreateContext(display, config, share, Int32Array.of(...attributes, C.EGL_NONE));
}

/**
 * Chooses eight bits per channel, without alpha if possible. EGL's own order puts deeper formats
 * first.
 */
function chooseConfig(
  display: Deno.PointerValue,
  surfaceType: number,
  api: number,
): Deno.PointerValue {
  const wanted = [C.EGL_SURFACE_TYPE, surfaceType, C.EGL_RENDERABLE_TYPE, api];
  const list = new BigUint64Array(MAX_CONFIGS);
  const answer = new Int32Array(1);
  egl.eglChooseConfig(
    display,
    Int32Array.of(...wanted, C.EGL_RED_SIZE, 8, C.EGL_NONE),
    list,
    MAX_CONFIGS,
    answer,
  );
  const configs = Array.from(
    list.subarray(0, answer[0]),
    (address) => Deno.UnsafePointer.create(address),
  );
  const isPlain = (config: Deno.PointerValue): boolean =>
    egl.eglGetConfigAttrib(display, config, C.EGL_BUFFER_SIZE, answer) !== 0 && answer[0] === 24;
  return configs.find(isPlain) ?? configs[0] ?? null;
}
