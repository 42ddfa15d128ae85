import { Canvas } from "../../software/canvas.ts";
import type { Framebuffer } from "../../present/framebuffer.ts";
import { Struct } from "../ffi/native.ts";
import { CONSTANTS as C, STRUCTS } from "./abi.ts";
import { xlib } from "./library.ts";
import type { XServer } from "./server.ts";

const { XImage: IMAGE, XWindowAttributes: WINDOW } = STRUCTS;

/** The depth of a window with ten bits a channel, which SDL2 cannot draw on. */
export const DEEP = 30;

/** A canvas for a 30-bit window. Its pixels are widened to ten bits a channel as they are shown. */
export class DeepImage implements Framebuffer {
  readonly canvas: Canvas;
  readonly #display: Deno.PointerValue;
  readonly #window: bigint;
  readonly #deep: Int32Array<ArrayBuffer>;
  readonly #image: Deno.PointerValue;
  readonly #context: Deno.PointerValue;
  readonly #redShift: number;

  constructor({ display }: XServer, xid: number, width: number, height: number) {
    this.canvas = new Canvas(width, height);
    this.#display = display;
    this.#window = BigInt(xid);
    this.#deep = new Int32Array(width * height);
    const window = new Struct(WINDOW);
    xlib!.XGetWindowAttributes(display, this.#window, window.bytes);
    const format = [window.pointer(WINDOW.visual), DEEP, C.ZPixmap, 0] as const;
    this.#image = xlib!.XCreateImage(display, ...format, this.#deep, width, height, 32, 0);
    this.#context = xlib!.XCreateGC(display, this.#window, 0n, null);
    this.#redShift = new Deno.UnsafePointerView(this.#image!).getUint32(IMAGE.red_mask) & 1
      ? 0
      : 20;
  }

  show(rects: Int32Array, count: number): void {
    const { pixels, width } = this.canvas;
    const deep = this.#deep;
    const redShift = this.#redShift;
    for (let i = 0; i < 4 * count; i += 4) {
      const [x, y, w, h] = rects.subarray(i, i + 4);
      for (let first = y * width + x; first < (y + h) * width; first += width) {
        for (let at = first; at < first + w; at++) {
          const pixel = pixels[at];
          deep[at] = widen(pixel >> 16) << redShift | widen(pixel >> 8) << 10 |
            widen(pixel) << 20 - redShift;
        }
      }
      xlib!.XPutImage(this.#display, this.#window, this.#context, this.#image, x, y, x, y, w, h);
    }
    xlib!.XFlush(this.#display);
  }

  /** Nothing to wait for: `XPutImage` has already copied the pixels. */
  finish(): void {}

  close(): void {
    xlib!.XFreeGC(this.#display, this.#context);
    // Not `XDestroyImage`, which would free our pixels too.
    xlib!.XFree(this.#image);
  }
}

function widen(channel: number): number {
  return (channel & 255) << 2 | (channel & 255) >> 6;
}
