import { libc } from "../../platform/system/libc.ts";
import { CONSTANTS as LIBC } from "../../platform/system/libc_abi.ts";
import { cString, stringAt, Struct } from "../../platform/system/native.ts";
import { Canvas } from "../../raster/canvas.ts";
import type { Painter } from "../../raster/painter.ts";
import { CONSTANTS as C, STRUCTS } from "../../platform/sdl/abi.ts";
import { GpuPainter } from "./gpu_painter.ts";
import { created, sdl } from "../../platform/sdl/library.ts";
import type { Presenter } from "./presenter.ts";

const SOFTWARE_OPENGL = /llvmpipe|softpipe|swrast|swiftshader|software|GDI Generic/i;
const GPU_DEVICES = ["/dev/dri/renderD128", "/dev/dri/renderD129", "/dev/nvidiactl", "/dev/dxg"];

/** False where there is surely no GPU. Loading OpenGL to find out would cost 100 MB for good. */
export function mayHaveGpu(): boolean {
  if (Deno.build.os !== "linux" || Deno.env.get("SDL_RENDER_DRIVER")) return true;
  if (/^(1|true)$/i.test(Deno.env.get("LIBGL_ALWAYS_SOFTWARE") ?? "")) return false;
  // Deno lets a program look in /dev only if it has every permission there is.
  return GPU_DEVICES.some((path) => !libc || libc.access(cString(path), LIBC.F_OK) === 0);
}

/** An accelerated `SDL_Renderer`. */
export class GpuPresenter implements Presenter {
  readonly kind = "gpu";
  readonly #renderer: Deno.PointerObject;
  #painter: GpuPainter | null = null;

  constructor(window: Deno.PointerObject, { vsync }: { vsync: boolean }) {
    const flags = C.SDL_RENDERER_ACCELERATED | (vsync ? C.SDL_RENDERER_PRESENTVSYNC : 0);
    this.#renderer = created(sdl.SDL_CreateRenderer(window, -1, flags), "an accelerated renderer");
  }

  get name(): string {
    const info = new Struct(STRUCTS.SDL_RendererInfo);
    sdl.SDL_GetRendererInfo(this.#renderer, info.bytes);
    return stringAt(info.pointer(STRUCTS.SDL_RendererInfo.name));
  }

  /** Whether this "GPU" is OpenGL on the CPU, which redraws the whole window every frame. */
  get isEmulated(): boolean {
    if (!this.name.startsWith("opengl")) return false;
    const signature = { parameters: ["u32"], result: "pointer" } as const;
    const address = sdl.SDL_GL_GetProcAddress(cString("glGetString"));
    if (address === null) return true;
    const glGetString = new Deno.UnsafeFnPointer(
      address as Deno.PointerObject<typeof signature>,
      signature,
    );
    return SOFTWARE_OPENGL.test(stringAt(glGetString.call(C.GL_RENDERER)));
  }

  newPainter(): Painter {
    const width = new Int32Array(1), height = new Int32Array(1);
    sdl.SDL_GetRendererOutputSize(this.#renderer, width, height);
    this.#painter?.close();
    this.#painter = new GpuPainter(this.#renderer, new Canvas(width[0], height[0]));
    return this.#painter;
  }

  present(): void {
    this.#painter?.flush();
    this.#painter?.canvas.damage.clear();
    sdl.SDL_RenderPresent(this.#renderer);
  }

  /** SDL has copied all that it was given. */
  finish(): void {}

  close(): void {
    sdl.SDL_DestroyRenderer(this.#renderer);
  }
}
