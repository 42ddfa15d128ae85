import type { Size } from "../../image/area.ts";
import type { Framebuffer } from "../../present/framebuffer.ts";
import { Canvas } from "../../software/canvas.ts";
import { TileSet } from "../../software/tiles.ts";
import { libc } from "../ffi/libc.ts";
import { CONSTANTS as LIBC } from "../ffi/libc_abi.ts";
import { cString } from "../ffi/native.ts";
import { CONSTANTS as C } from "./abi.ts";
import type { Compositor } from "./compositor.ts";
import type { WaylandObject } from "./proxy.ts";

/** More rectangles than this could overflow the socket, so the whole buffer is damaged instead. */
const MAX_DAMAGE_RECTS = 128;

interface Buffer {
  readonly object: WaylandObject;
  readonly pixels: Int32Array<ArrayBuffer>;
  /** The tiles in which this buffer is older than the canvas. */
  readonly outdated: TileSet;
  isBusy: boolean;
}

/**
 * A canvas that is shown on a surface through `wl_shm`. The compositor may read a buffer until it
 * releases that buffer, so the changed pixels are copied into a released buffer.
 */
export class ShmBuffers implements Framebuffer {
  readonly canvas: Canvas;
  readonly #compositor: Compositor;
  readonly #surface: WaylandObject;
  readonly #buffers: Buffer[] = [];

  constructor(compositor: Compositor, surface: WaylandObject, { width, height }: Size) {
    this.canvas = new Canvas(width, height);
    this.#compositor = compositor;
    this.#surface = surface;
  }

  show(rects: Int32Array, count: number): void {
    const surface = this.#surface;
    const { width, height } = this.canvas;
    const buffer = this.#buffers.find(({ isBusy }) => !isBusy) ?? this.#addBuffer();
    for (const { outdated } of this.#buffers) outdated.addSet(this.canvas.damage);
    this.#update(buffer);
    buffer.isBusy = true;

    surface.send("attach", buffer.object, 0, 0);
    if (count > MAX_DAMAGE_RECTS) surface.send("damage_buffer", 0, 0, width, height);
    for (let i = 0; count <= MAX_DAMAGE_RECTS && i < 4 * count; i += 4) {
      surface.send("damage_buffer", rects[i], rects[i + 1], rects[i + 2], rects[i + 3]);
    }
    surface.send("commit");
    this.#compositor.flush();
  }

  /** Attaches a buffer of zeros. Its pages are never written, so they take no memory. */
  showBlank(look: "black" | "transparent"): void {
    const format = look === "black" ? C.WL_SHM_FORMAT_XRGB8888 : C.WL_SHM_FORMAT_ARGB8888;
    this.#surface.send("attach", this.#addBuffer(format).object, 0, 0);
    this.#surface.send("damage_buffer", 0, 0, this.canvas.width, this.canvas.height);
  }

  /** Nothing to wait for: the compositor reads the copies, and never the canvas. */
  finish(): void {}

  close(): void {
    for (const { object, pixels } of this.#buffers.splice(0)) {
      object.destroy();
      libc!.munmap(Deno.UnsafePointer.of(pixels), BigInt(pixels.byteLength));
    }
  }

  #update({ pixels: target, outdated }: Buffer): void {
    const { pixels, width } = this.canvas;
    const { rects } = outdated;
    for (let i = 0, end = 4 * outdated.listRects(); i < end; i += 4) {
      for (let y = rects[i + 1]; y < rects[i + 1] + rects[i + 3]; y++) {
        const first = y * width + rects[i];
        target.set(pixels.subarray(first, first + rects[i + 2]), first);
      }
    }
    outdated.clear();
  }

  #addBuffer(format: number = C.WL_SHM_FORMAT_XRGB8888): Buffer {
    const { width, height, pixels: { byteLength } } = this.canvas;
    const size = BigInt(byteLength);
    const file = libc!.memfd_create(cString("attraction"), LIBC.MFD_CLOEXEC);
    const address = file >= 0 && libc!.ftruncate(file, size) === 0 &&
      libc!.mmap(null, size, LIBC.PROT_READ | LIBC.PROT_WRITE, LIBC.MAP_SHARED, file, 0n);
    if (!address || BigInt.asIntN(64, Deno.UnsafePointer.value(address)) === -1n) {
      throw new Error(`there is no shared memory for a picture of ${width}x${height}`);
    }
    const pool = this.#compositor.bind("wl_shm").make(
      "wl_shm_pool",
      "create_pool",
      null,
      file,
      byteLength,
    );
    const shape = [0, width, height, 4 * width, format];
    const buffer: Buffer = {
      object: pool.make("wl_buffer", "create_buffer", null, ...shape),
      pixels: new Int32Array(Deno.UnsafePointerView.getArrayBuffer(address, byteLength)),
      outdated: new TileSet(width, height),
      isBusy: false,
    };
    pool.destroy();
    libc!.close(file);
    buffer.object.on.release = () => buffer.isBusy = false;
    buffer.outdated.addAll();
    this.#buffers.push(buffer);
    return buffer;
  }
}
