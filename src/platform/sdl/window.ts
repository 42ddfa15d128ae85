import type { Size } from "../../image/area.ts";
import { cString, Struct } from "../ffi/native.ts";
import { CONSTANTS as C, STRUCTS } from "./abi.ts";
import { created, sdl } from "./library.ts";
import { setHint } from "./video.ts";

const { SDL_SysWMinfo: INFO } = STRUCTS;

/** A size, and either a position or a monitor to be centred on. */
export interface Placement extends Size {
  readonly monitor: number;
  readonly x?: number;
  readonly y?: number;
}

/** An SDL window, our own or another program's. */
export class SdlWindow {
  readonly id: number;

  /**
   * Creates a window. It stays hidden until `show`, because choosing a renderer may recreate it.
   */
  static create(title: string, place: Placement, { isTopmost = false } = {}): SdlWindow {
    const flags = C.SDL_WINDOW_HIDDEN | C.SDL_WINDOW_RESIZABLE | C.SDL_WINDOW_ALLOW_HIGHDPI |
      (isTopmost ? C.SDL_WINDOW_ALWAYS_ON_TOP : 0);
    const [x, y] = positionOf(place);
    const handle = sdl.SDL_CreateWindow(cString(title), x, y, place.width, place.height, flags);
    return new SdlWindow(created(handle, "a window"));
  }

  /** Wraps an existing X window, such as another program's. */
  static adopt(xid: number, wantsOpenGl: boolean): { window: SdlWindow; hasOpenGl: boolean } {
    const from = (withOpenGl: boolean): Deno.PointerValue => {
      // Without this hint, SDL would later recreate the window to prepare it for OpenGL.
      setHint("SDL_VIDEO_FOREIGN_WINDOW_OPENGL", withOpenGl ? "1" : "0");
      return sdl.SDL_CreateWindowFrom(BigInt(xid));
    };
    const accelerated = wantsOpenGl ? from(true) : null;
    const handle = accelerated ?? created(from(false), "a view of that window");
    return { window: new SdlWindow(handle), hasOpenGl: accelerated !== null };
  }

  private constructor(readonly handle: Deno.PointerObject) {
    this.id = sdl.SDL_GetWindowID(handle);
  }

  /** The size in the desktop's units. On a HiDPI screen, a unit may be several pixels. */
  get size(): Size {
    const width = new Int32Array(1);
    const height = new Int32Array(1);
    sdl.SDL_GetWindowSize(this.handle, width, height);
    return { width: width[0], height: height[0] };
  }

  get sizeInPixels(): Size {
    const width = new Int32Array(1);
    const height = new Int32Array(1);
    sdl.SDL_GL_GetDrawableSize(this.handle, width, height);
    return { width: width[0], height: height[0] };
  }

  get monitor(): number {
    return Math.max(sdl.SDL_GetWindowDisplayIndex(this.handle), 0);
  }

  get isMinimized(): boolean {
    return (sdl.SDL_GetWindowFlags(this.handle) & C.SDL_WINDOW_MINIMIZED) !== 0;
  }

  get isFullscreen(): boolean {
    return (sdl.SDL_GetWindowFlags(this.handle) & C.SDL_WINDOW_FULLSCREEN_DESKTOP) !== 0;
  }

  /** SDL's own connection to the X server and the window's id there, or null on other systems. */
  get x11(): { display: Deno.PointerValue; xid: number } | null {
    const info = this.#systemInfo(C.SDL_SYSWM_X11);
    return info && {
      display: info.pointer(INFO["info.x11.display"]),
      xid: Number(info.uint64(INFO["info.x11.window"])),
    };
  }

  /** SDL's connection to the compositor and the window's surface, or null outside Wayland. */
  get wayland(): { display: Deno.PointerValue; surface: Deno.PointerValue } | null {
    const info = this.#systemInfo(C.SDL_SYSWM_WAYLAND);
    return info && {
      display: info.pointer(INFO["info.wl.display"]),
      surface: info.pointer(INFO["info.wl.surface"]),
    };
  }

  show(): void {
    sdl.SDL_ShowWindow(this.handle);
  }

  hide(): void {
    sdl.SDL_HideWindow(this.handle);
  }

  /** Does nothing on Wayland or the console. */
  makeTransparent(): void {
    sdl.SDL_SetWindowOpacity(this.handle, 0);
  }

  place(place: Placement): void {
    sdl.SDL_SetWindowSize(this.handle, place.width, place.height);
    sdl.SDL_SetWindowPosition(this.handle, ...positionOf(place));
  }

  setFullscreen(on: boolean): void {
    sdl.SDL_SetWindowFullscreen(this.handle, on ? C.SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
  }

  close(): void {
    sdl.SDL_DestroyWindow(this.handle);
  }

  #systemInfo(system: number): Struct | null {
    const info = new Struct(INFO);
    sdl.SDL_GetVersion(info.bytes.subarray(INFO.version));
    const isKnown = sdl.SDL_GetWindowWMInfo(this.handle, info.bytes);
    return isKnown && info.int32(INFO.subsystem) === system ? info : null;
  }
}

function positionOf({ x, y, monitor }: Placement): [x: number, y: number] {
  const centered = C.SDL_WINDOWPOS_CENTERED_MASK | monitor;
  return [x ?? centered, y ?? centered];
}
