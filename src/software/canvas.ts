import { instantiate, newMemory, PAGE } from "../kernel.ts";
import { CODE, type Kernel } from "./kernels/pixels.wasm.ts";
import { CODE as TRAIL } from "./kernels/trail.wasm.ts";
import { TileSet } from "./tiles.ts";

/** Room for the two largest sprites. */
export const SPRITE_BYTES = 1 << 25;

/** Room for the colours of the longest trail. */
const COLOR_BYTES = (1 << 20) + PAGE;

/** The most layers that a canvas has room for, and the most bytes that a kernel can address. */
const MAX_LAYERS = 6, MAX_BYTES = 2 ** 32 - 2 ** 24;

/** Scratch space for an `Upscaler`. */
const UPSCALER_BYTES = 1 << 21;

/** The layer under the sprites, which can repaint any part of itself. */
export interface Backdrop {
  /** Paints a box of whole tiles. */
  repaint(left: number, top: number, right: number, bottom: number): void;
}

/**
 * Opaque pixels, row by row without padding, and a record of which have changed since they were
 * shown.
 *
 * The pixels are in WebAssembly memory, which also has space for the layers that paint them. The
 * first page is for the kernels' arguments.
 */
export class Canvas {
  readonly memory: WebAssembly.Memory;
  readonly kernel: Kernel;
  /**
   * Page-aligned, and shares no page with other data, so a display can map its own memory there.
   */
  readonly pixels: Int32Array<ArrayBuffer>;
  /** The address of each region of the memory. `copy` is for a display that wants the pixels in another form. */
  readonly regions: Readonly<Record<"copy" | "faded" | "reduced" | "upscaler" | "sprites", number>>;
  /** `damage` must be presented again. `stale` must first be repainted by the backdrop. */
  readonly damage: TileSet;
  readonly stale: TileSet;
  readonly #freeLayers: number[];
  #backdrop: Backdrop | null = null;

  constructor(readonly width: number, readonly height: number) {
    const pagesFor = (bytes: number): number => PAGE * Math.ceil(bytes / PAGE);
    const layer = pagesFor(9 * (width + 16) * (height + 8)) + COLOR_BYTES;
    const picture = pagesFor(4 * width * height + 64);
    const copy = PAGE + picture;
    const faded = copy + picture;
    const reduced = faded + picture;
    const upscaler = reduced + picture, sprites = upscaler + UPSCALER_BYTES;
    const layers = sprites + SPRITE_BYTES + PAGE;
    const count = Math.min(Math.floor((MAX_BYTES - layers) / layer), MAX_LAYERS);
    const tiles = layers + count * layer;
    this.regions = { copy, faded, reduced, upscaler, sprites };
    this.#freeLayers = Array.from({ length: count }, (_, i) => layers + i * layer);
    this.memory = newMemory(tiles + pagesFor(width * height / 64 + height), TRAIL);
    this.kernel = instantiate(CODE, this.memory);
    this.kernel.attach(PAGE, width);
    this.pixels = new Int32Array(this.memory.buffer as ArrayBuffer, PAGE, width * height);
    this.damage = new TileSet(width, height, this.memory, tiles);
    this.stale = new TileSet(width, height);
  }

  /**
   * Allocates memory for a trail or a light, and returns its address. Released memory is reused
   * first.
   */
  takeLayer(): number {
    if (this.#freeLayers.length === 0) throw new Error("there is no room for another layer");
    return this.#freeLayers.shift()!;
  }

  releaseLayer(address: number): void {
    this.#freeLayers.unshift(address);
  }

  /** Repaints the stale tiles, or every tile if the backdrop has changed since the last call. */
  refresh(backdrop: Backdrop): void {
    const { damage, stale } = this;
    const { rects } = stale;
    if (backdrop !== this.#backdrop) stale.addAll();
    this.#backdrop = backdrop;
    for (let i = 0, end = stale.isEmpty ? 0 : 4 * stale.listRects(); i < end; i += 4) {
      const left = rects[i], top = rects[i + 1];
      const right = left + rects[i + 2], bottom = top + rects[i + 3];
      damage.addBox(left, top, right, bottom);
      backdrop.repaint(left, top, right, bottom);
    }
    stale.clear();
  }
}
