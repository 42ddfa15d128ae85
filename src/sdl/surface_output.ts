import { addressOf } from "../io/native.ts";
import { Canvas } from "../raster/canvas.ts";
import type { Painter } from "../raster/painter.ts";
import { SoftwarePainter } from "../raster/software_painter.ts";
import { CONSTANTS as C, STRUCTS } from "./abi.ts";
import { created, sdl } from "./library.ts";
import type { Output } from "./output.ts";

const CANVAS_FORMATS: number[] = [C.SDL_PIXELFORMAT_RGB888, C.SDL_PIXELFORMAT_ARGB8888];

/** Converts a rectangle of the canvas into the surface. */
type Convert = (x: number, y: number, width: number, height: number) => void;

/** Paints in the memory that the window shares with the display, and presents what changed. */
export class SurfaceOutput implements Output {
  readonly kind = "software";
  readonly #window: Deno.PointerObject;
  #canvas = new Canvas(0, 0);
  /** Null when the canvas is the surface itself. */
  #convert: Convert | null = null;

  constructor(window: Deno.PointerObject) {
    this.#window = window;
  }

  newPainter(): Painter {
    const { SDL_Surface: SURFACE, SDL_PixelFormat: FORMAT } = STRUCTS;
    const pointer = created(sdl.SDL_GetWindowSurface(this.#window), "the window's picture");
    const surface = new Deno.UnsafePointerView(pointer);
    const details = new Deno.UnsafePointerView(surface.getPointer(SURFACE.format)!);
    const format = details.getUint32(FORMAT.format);
    const width = surface.getInt32(SURFACE.w), height = surface.getInt32(SURFACE.h);
    const pitch = surface.getInt32(SURFACE.pitch);
    const pixels = surface.getPointer(SURFACE.pixels)!;

    if (CANVAS_FORMATS.includes(format) && pitch === 4 * width) {
      const shared = Deno.UnsafePointerView.getArrayBuffer(pixels, pitch * height);
      this.#canvas = new Canvas(width, height, new Int32Array(shared));
      this.#convert = null;
    } else {
      this.#canvas = new Canvas(width, height);
      const from = addressOf(this.#canvas.pixels), to = Deno.UnsafePointer.value(pixels);
      const pixelSize = details.getUint8(FORMAT.BytesPerPixel);
      this.#convert = (x, y, w, h) => {
        const source = from + BigInt(4 * (y * width + x));
        const target = to + BigInt(y * pitch + x * pixelSize);
        const ours = C.SDL_PIXELFORMAT_ARGB8888;
        sdl.SDL_ConvertPixels(w, h, ours, source, 4 * width, format, target, pitch);
      };
    }
    return new SoftwarePainter(this.#canvas);
  }

  present(): void {
    const { damage } = this.#canvas;
    const { rects } = damage;
    const count = damage.listRects();
    for (let i = 0; this.#convert && i < 4 * count; i += 4) {
      this.#convert(rects[i], rects[i + 1], rects[i + 2], rects[i + 3]);
    }
    // This fails only while a resize is under way, and the resize repaints everything.
    sdl.SDL_UpdateWindowSurfaceRects(this.#window, rects, count);
    damage.clear();
  }

  /** The surface belongs to the window. */
  close(): void {}
}
