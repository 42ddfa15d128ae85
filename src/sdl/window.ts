import { warn } from "../errors.ts";
import { cString, Struct } from "../io/native.ts";
import type { Size } from "../options/geometry.ts";
import type { Options } from "../options/table.ts";
import type { Framebuffer } from "../raster/framebuffer.ts";
import { CONSTANTS as C, STRUCTS } from "./abi.ts";
import { GpuOutput, mayHaveGpu } from "./gpu_output.ts";
import { created, sdl } from "./library.ts";
import type { Output } from "./output.ts";
import { SoftwareOutput } from "./software_output.ts";
import { setHint } from "./video.ts";
import { WindowSurface } from "./window_surface.ts";

/** A size, and either a position or a monitor to be centred on. */
export interface Placement extends Size {
  readonly monitor: number;
  readonly x?: number;
  readonly y?: number;
}

export interface OutputRequest {
  readonly renderer: Options["renderer"];
  readonly vsync: boolean;
  /** For drawing in software on an X window. If it gives nothing, SDL's surface is used. */
  readonly xFramebuffer?: (xid: number, width: number, height: number) => Framebuffer | null;
}

/** An SDL window, our own or another program's, and the means to draw on it. */
export class SdlWindow {
  readonly id: number;
  readonly output: Output;
  readonly #handle: Deno.PointerObject;

  /** A window of our own. It stays hidden until `show`, since choosing a renderer may remake it. */
  static create(title: string, place: Placement, request: OutputRequest): SdlWindow {
    const flags = C.SDL_WINDOW_HIDDEN | C.SDL_WINDOW_RESIZABLE | C.SDL_WINDOW_ALLOW_HIGHDPI;
    const [x, y] = positionOf(place);
    const handle = sdl.SDL_CreateWindow(cString(title), x, y, place.width, place.height, flags);
    return new SdlWindow(created(handle, "a window"), request);
  }

  /** Another program's X window. */
  static adopt(xid: number, request: OutputRequest): SdlWindow {
    const from = (withOpenGl: boolean): Deno.PointerValue => {
      // Unless told now, SDL makes a window fit for OpenGL by setting it up all over again.
      setHint("SDL_VIDEO_FOREIGN_WINDOW_OPENGL", withOpenGl ? "1" : "0");
      return sdl.SDL_CreateWindowFrom(BigInt(xid));
    };
    const accelerated = wantsGpu(request) && from(true);
    if (accelerated) return new SdlWindow(accelerated, request);
    const handle = created(from(false), "a view of that window");
    return new SdlWindow(handle, { ...request, renderer: "software" });
  }

  private constructor(handle: Deno.PointerObject, request: OutputRequest) {
    this.#handle = handle;
    this.id = sdl.SDL_GetWindowID(handle);
    this.output = openGpu(handle, request) ?? new SoftwareOutput(() => {
      const { x11, size } = this;
      const direct = x11 && request.xFramebuffer?.(x11.xid, size.width, size.height);
      return direct ?? new WindowSurface(handle);
    });
  }

  /** In the desktop's units, which on a HiDPI screen may be several pixels each. */
  get size(): Size {
    const width = new Int32Array(1), height = new Int32Array(1);
    sdl.SDL_GetWindowSize(this.#handle, width, height);
    return { width: width[0], height: height[0] };
  }

  get monitor(): number {
    return Math.max(sdl.SDL_GetWindowDisplayIndex(this.#handle), 0);
  }

  get isMinimized(): boolean {
    return (sdl.SDL_GetWindowFlags(this.#handle) & C.SDL_WINDOW_MINIMIZED) !== 0;
  }

  /** SDL's own connection to the X server and the window's id there, or null on other systems. */
  get x11(): { display: Deno.PointerValue; xid: number } | null {
    const { SDL_SysWMinfo: INFO } = STRUCTS;
    const info = new Struct(INFO);
    sdl.SDL_GetVersion(info.bytes.subarray(INFO.version));
    const known = sdl.SDL_GetWindowWMInfo(this.#handle, info.bytes);
    if (!known || info.int32(INFO.subsystem) !== C.SDL_SYSWM_X11) return null;
    const xid = Number(info.uint64(INFO["info.x11.window"]));
    return { display: info.pointer(INFO["info.x11.display"]), xid };
  }

  show(): void {
    sdl.SDL_ShowWindow(this.#handle);
  }

  place(place: Placement): void {
    sdl.SDL_SetWindowSize(this.#handle, place.width, place.height);
    sdl.SDL_SetWindowPosition(this.#handle, ...positionOf(place));
  }

  setFullscreen(on: boolean): void {
    sdl.SDL_SetWindowFullscreen(this.#handle, on ? C.SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
  }

  close(): void {
    this.output.close();
    sdl.SDL_DestroyWindow(this.#handle);
  }
}

function positionOf({ x, y, monitor }: Placement): [x: number, y: number] {
  const centered = C.SDL_WINDOWPOS_CENTERED_MASK | monitor;
  return [x ?? centered, y ?? centered];
}

function wantsGpu({ renderer }: OutputRequest): boolean {
  return renderer === "gpu" || (renderer === "auto" && mayHaveGpu());
}

function openGpu(window: Deno.PointerObject, request: OutputRequest): Output | null {
  const { renderer } = request;
  if (!wantsGpu(request)) return null;
  let output: GpuOutput | null = null;
  try {
    output = new GpuOutput(window, request);
    if (renderer === "gpu" || !output.isEmulated) {
      // A renderer that cannot paint should fail now, while there is still an alternative.
      output.newPainter();
      return output;
    }
  } catch (error) {
    if (renderer === "gpu") warn(`${(error as Error).message}; drawing in software instead`);
  }
  output?.close();
  return null;
}
