/// <reference lib="dom" />
import type { Warn } from "../errors.ts";
import type { Options } from "../options/table.ts";
import { Canvas, type Size } from "../raster/canvas.ts";
import type { Painter } from "../raster/painter.ts";
import { SoftwarePainter } from "../raster/software_painter.ts";
import { WebGlShaders } from "./webgl.ts";

/** With more rectangles than this, a browser is quicker with the band that they are in. */
const MAX_RECTS = 48;

/** Gets pictures to a canvas element. Shaders are taken up once a scene needs them, until they fail. */
export class ElementPresenter {
  painter!: Painter;
  readonly #context: CanvasRenderingContext2D;
  #image: ImageData | null = null;
  #shaders: WebGlShaders | null = null;
  #isGpuRuledOut = false;

  constructor(readonly element: HTMLCanvasElement, readonly warn: Warn) {
    const context = element.getContext("2d", { alpha: false });
    if (!context) throw new Error("that canvas is already in use for something else");
    this.#context = context;
  }

  /** Whether the painter is still the one for a scene. */
  suits(options: Options, isHeavy: boolean): boolean {
    return this.#wantsShaders(options, isHeavy) ? this.#shaders !== null : this.#image !== null;
  }

  /** The last one is void. */
  newPainter(size: Size, options: Options, isHeavy: boolean): Painter {
    const { width, height } = size;
    Object.assign(this.element, { width, height });
    this.#image = null;
    if (this.#wantsShaders(options, isHeavy)) {
      const painter = this.#attempt(() =>
        (this.#shaders ??= WebGlShaders.open(options.renderer === "gpu"))?.newPainter(size)
      );
      if (painter) return this.painter = painter;
      this.#isGpuRuledOut = true;
    }
    this.close();
    const canvas = new Canvas(width, height), { memory, rooms } = canvas;
    this.#image = new ImageData(
      new Uint8ClampedArray(memory.buffer as ArrayBuffer, rooms.copy, 4 * width * height),
      width,
    );
    return this.painter = new SoftwarePainter(canvas);
  }

  /** Shows what has changed. */
  present(): void {
    if (this.#image) this.#putPixels(this.#image);
    else this.#attempt(() => this.#shaders?.copyTo(this.#context));
  }

  close(): void {
    this.#shaders?.close();
    this.#shaders = null;
  }

  /** A frame that is asked for by number is a screenshot's twin, so it stays in software as that does. */
  #wantsShaders({ renderer, steps }: Options, isHeavy: boolean): boolean {
    const isAllowed = renderer === "gpu" || (renderer === "auto" && steps === null);
    return isAllowed && !this.#isGpuRuledOut && (isHeavy || this.#shaders !== null);
  }

  #attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.close();
      this.#isGpuRuledOut = true;
      this.warn(`${(error as Error).message}; drawing in software instead`);
    }
  }

  #putPixels(image: ImageData): void {
    const { damage, kernel, rooms, width } = this.painter.canvas,
      { rects } = damage,
      count = damage.listRects();
    let bottom = 0;
    for (let i = 0; i < 4 * count; i += 4) {
      const [x, y, across, down] = rects.subarray(i, i + 4);
      kernel.copyAsRgba(x, y, x + across, y + down, rooms.copy);
      bottom = Math.max(bottom, y + down);
      if (count <= MAX_RECTS) this.#context.putImageData(image, 0, 0, x, y, across, down);
    }
    if (count > MAX_RECTS) {
      this.#context.putImageData(image, 0, 0, 0, rects[1], width, bottom - rects[1]);
    }
    damage.clear();
  }
}
