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

/** Room for a `Upscaler` to work in. */
const UPSCALER_BYTES = 1 << 21;

/** What lies under the sprites, and can paint any part of itself again. */
export interface Backdrop {
  /** Paints a box of whole tiles. */
  repaint(left: number, top: number, right: number, bottom: number): void;
}

/**
 * Opaque pixels, row by row without padding, and which of them changed since they were shown.
 *
 * They lie in a kernel's memory, with room beside them for the layers that paint them. The first
 * page is for the kernels' arguments.
 */
export class Canvas {
  readonly memory: WebAssembly.Memory;
  readonly kernel: Kernel;
  /** It starts on a page and has its last to itself, so a display can map its own memory there. */
  readonly pixels: Int32Array<ArrayBuffer>;
  /** The address of each region of the memory. `copy` is for a display that wants the pixels in another form. */
  readonly regions: Readonly<Record<"copy" | "faded" | "reduced" | "stretch" | "sprites", number>>;
  /** What has to be shown again, and what the backdrop has to paint again before that. */
  readonly damage: TileSet;
  readonly stale: TileSet;
  readonly #freeLayers: number[];
  #backdrop: Backdrop | null = null;

  constructor(readonly width: number, readonly height: number) {
    const pagesFor = (bytes: number): number => PAGE * Math.ceil(bytes / PAGE);
    const layer = pagesFor(9 * (width + 16) * (height + 8)) + COLOR_BYTES;
    const picture = pagesFor(4 * width * height + 64),
      copy = PAGE + picture,
      faded = copy + picture,
      reduced = faded + picture;
    const stretch = reduced + picture, sprites = stretch + UPSCALER_BYTES;
    const layers = sprites + SPRITE_BYTES + PAGE;
    const count = Math.min(Math.floor((MAX_BYTES - layers) / layer), MAX_LAYERS),
      tiles = layers + count * layer;
    this.regions = { copy, faded, reduced, stretch, sprites };
    this.#freeLayers = Array.from({ length: count }, (_, i) => layers + i * layer);
    this.memory = newMemory(tiles + pagesFor(width * height / 64 + height), TRAIL);
    this.kernel = instantiate(CODE, this.memory);
    this.kernel.attach(PAGE, width);
    this.pixels = new Int32Array(this.memory.buffer as ArrayBuffer, PAGE, width * height);
    this.damage = new TileSet(width, height, this.memory, tiles);
    this.stale = new TileSet(width, height);
  }

  /** The address of room for a trail or a light. Room that has been used before is taken first. */
  takeLayer(): number {
    if (this.#freeLayers.length === 0) throw new Error("there is no room for another layer");
    return this.#freeLayers.shift()!;
  }

  releaseLayer(address: number): void {
    this.#freeLayers.unshift(address);
  }

  /** Paints what is stale, which is all of it if the backdrop is another than last time. */
  refresh(backdrop: Backdrop): void {
    const { damage, stale } = this, { rects } = stale;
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
