import { addressOf } from "../ffi/native.ts";
import { Canvas } from "../../software/canvas.ts";
import type { Framebuffer } from "../../present/framebuffer.ts";
import { CONSTANTS as C, STRUCTS } from "./abi.ts";
import { created, sdl } from "./library.ts";

/** Converts a rectangle of the canvas into the surface. */
type Convert = (x: number, y: number, width: number, height: number) => void;

/** The framebuffer that SDL keeps for a window, on any system and at any depth. */
export class WindowSurface implements Framebuffer {
  readonly canvas: Canvas;
  readonly #window: Deno.PointerObject;
  readonly #convert: Convert;

  constructor(window: Deno.PointerObject) {
    this.#window = window;
    const { SDL_Surface: SURFACE, SDL_PixelFormat: FORMAT } = STRUCTS;
    const pointer = created(sdl.SDL_GetWindowSurface(window), "the window's picture");
    const surface = new Deno.UnsafePointerView(pointer);
    const details = new Deno.UnsafePointerView(surface.getPointer(SURFACE.format)!);
    const format = details.getUint32(FORMAT.format);
    const width = surface.getInt32(SURFACE.w);
    const height = surface.getInt32(SURFACE.h);
    const rowBytes = surface.getInt32(SURFACE.pitch);
    const pixels = surface.getPointer(SURFACE.pixels)!;

    const canvas = this.canvas = new Canvas(width, height);
    const pixelBytes = details.getUint8(FORMAT.BytesPerPixel);
    this.#convert = (x, y, w, h) => {
      const source = addressOf(canvas.pixels) + BigInt(4 * (y * width + x));
      const target = Deno.UnsafePointer.value(pixels) + BigInt(y * rowBytes + x * pixelBytes);
      const ours = C.SDL_PIXELFORMAT_ARGB8888;
      sdl.SDL_ConvertPixels(w, h, ours, source, 4 * width, format, target, rowBytes);
    };
  }

  show(rects: Int32Array<ArrayBuffer>, count: number): void {
    for (let i = 0; i < 4 * count; i += 4) {
      this.#convert(rects[i], rects[i + 1], rects[i + 2], rects[i + 3]);
    }
    // This fails only while a resize is under way, and the resize repaints everything.
    sdl.SDL_UpdateWindowSurfaceRects(this.#window, rects, count);
  }

  /** `show` returns only once SDL has finished reading the pixels. */
  finish(): void {}

  /** The surface belongs to the window. */
  close(): void {}
}
