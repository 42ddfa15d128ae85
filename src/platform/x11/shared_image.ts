import { openLibrary, Struct } from "../ffi/native.ts";
import { SharedMemory } from "../ffi/shared_memory.ts";
import { Canvas } from "../../software/canvas.ts";
import type { Framebuffer } from "../../present/framebuffer.ts";
import { CONSTANTS as C, STRUCTS } from "./abi.ts";
import { xlib as maybeXlib } from "./library.ts";
import * as SHM from "./shm_abi.ts";

const { XImage: IMAGE, XWindowAttributes: WINDOW } = STRUCTS;
const { XShmSegmentInfo: SEGMENT } = SHM.STRUCTS;

// `SharedImage.open` returns null unless both libraries were loaded.
const xlib = maybeXlib!;
const xext = openLibrary(["libXext.so.6"], SHM.FUNCTIONS)!;

/**
 * A canvas in shared memory, which the X server copies from. It has its own connection.
 *
 * SDL's window surface works the same way, but SDL sleeps until the server has finished, which
 * costs a second wake-up in every frame. Here the server sends a completion event, and that event
 * is not read until the next frame.
 */
export class SharedImage implements Framebuffer {
  readonly canvas: Canvas;
  readonly #display: Deno.PointerObject;
  readonly #window: bigint;
  readonly #memory: SharedMemory;
  /** Xlib's image keeps a pointer to this struct, so it must live as long as the image. */
  readonly #segment = new Struct(SEGMENT);
  readonly #event = new Struct(STRUCTS.XEvent);
  #image: Deno.PointerValue = null;
  #context: Deno.PointerValue = null;
  #completionType = 0;
  #isBeingRead = false;

  /**
   * Null if the server cannot share our memory, or the window's pixel format is not the canvas's.
   */
  static open(xid: number, width: number, height: number): SharedImage | null {
    const canvas = new Canvas(width, height);
    const memory = xlib && xext && SharedMemory.over(canvas.pixels);
    const display = memory && xlib.XOpenDisplay(null);
    if (!memory || !display) {
      memory?.release();
      return null;
    }
    const image = new SharedImage(display, xid, memory, canvas);
    if (xext.XShmQueryExtension(display) && image.#describe() && image.#attach()) return image;
    image.close();
    return null;
  }

  private constructor(
    display: Deno.PointerObject,
    xid: number,
    memory: SharedMemory,
    canvas: Canvas,
  ) {
    this.#display = display;
    this.#window = BigInt(xid);
    this.#memory = memory;
    this.canvas = canvas;
  }

  show(rects: Int32Array, count: number): void {
    if (count === 0) return;
    const display = this.#display, window = this.#window;
    const context = this.#context, image = this.#image;
    for (let i = 0; i < 4 * count; i += 4) {
      const x = rects[i], y = rects[i + 1], w = rects[i + 2], h = rects[i + 3];
      const tellsWhenDone = i === 4 * (count - 1) ? 1 : 0;
      xext.XShmPutImage(display, window, context, image, x, y, x, y, w, h, tellsWhenDone);
    }
    xlib.XFlush(display);
    this.#isBeingRead = true;
  }

  finish(): void {
    while (this.#isBeingRead && xlib.XPending(this.#display) > 0) {
      xlib.XNextEvent(this.#display, this.#event.bytes);
      this.#isBeingRead = this.#event.int32(STRUCTS.XEvent.type) !== this.#completionType;
    }
    // Waiting for the event could hang, because it never comes if the window has been destroyed.
    if (this.#isBeingRead) xlib.XSync(this.#display, C.True);
    this.#isBeingRead = false;
  }

  close(): void {
    if (this.#context) xlib.XFreeGC(this.#display, this.#context);
    if (this.#image) xlib.XDestroyImage(this.#image);
    xlib.XCloseDisplay(this.#display);
    this.#memory.release();
  }

  /** Creates an image in the window's pixel format. False if that is not the canvas's format. */
  #describe(): boolean {
    const window = new Struct(WINDOW);
    if (!xlib.XGetWindowAttributes(this.#display, this.#window, window.bytes)) return false;
    const format = [window.pointer(WINDOW.visual), window.int32(WINDOW.depth), C.ZPixmap] as const;
    const { width, height } = this.canvas;
    const storage = [this.#memory.address, this.#segment.bytes, width, height] as const;
    this.#image = xext.XShmCreateImage(this.#display, ...format, ...storage);
    if (this.#image === null) return false;
    const image = new Deno.UnsafePointerView(this.#image);
    return image.getInt32(IMAGE.bits_per_pixel) === 32 &&
      image.getInt32(IMAGE.bytes_per_line) === 4 * width &&
      image.getUint32(IMAGE.red_mask) === 0xff0000 && image.getUint32(IMAGE.blue_mask) === 0xff;
  }

  #attach(): boolean {
    const display = this.#display, segment = this.#segment;
    segment.setInt32(SEGMENT.shmid, this.#memory.id);
    segment.setPointer(SEGMENT.shmaddr, this.#memory.address);
    segment.setInt32(SEGMENT.readOnly, C.True);
    xext.XShmAttach(display, segment.bytes);
    this.#context = xlib.XCreateGC(display, this.#window, 0n, null);
    this.#completionType = xext.XShmGetEventBase(display) + SHM.CONSTANTS.ShmCompletion;
    xlib.XSync(display, C.False);
    // A server on another machine may report success after attaching its own segment with that id.
    return this.#memory.isShared;
  }
}
