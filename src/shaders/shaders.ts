import type { Size } from "../image/area.ts";
import type { LightPainter } from "../paint/painter.ts";
import { Device } from "./device.ts";
import type { Gl } from "./gl.ts";
import { checkKnownPicture } from "./known_picture.ts";
import { QuadBatch } from "./quad_batch.ts";
import { ShaderPainter } from "./shader_painter.ts";

/** The shaders on one context. This is all that a shell needs of them. */
export class Shaders {
  readonly #device: Device;
  readonly #batch: QuadBatch;
  #painter: ShaderPainter | null = null;

  /** Throws, with the reason, if they cannot run or, unless it `isTrusted`, draw a wrong picture. */
  constructor(gl: Gl, isTrusted: boolean) {
    this.#device = new Device(gl);
    this.#batch = new QuadBatch(this.#device);
    if (!isTrusted) checkKnownPicture((size) => this.#painter = this.#newPainter(size, true));
    this.#device.check();
  }

  /** A painter for the context's own framebuffer, which has this size. The last one is void. */
  newPainter(size: Size): LightPainter {
    const { maxSide } = this.#device;
    if (Math.max(size.width, size.height) > maxSide) {
      throw new Error(`the GPU's textures end at ${maxSide} pixels a side`);
    }
    return this.#painter = this.#newPainter(size, false);
  }

  /** Draws all that is waiting. Throws, with the reason, if the GPU has failed. */
  endFrame(): void {
    this.#painter?.endFrame();
    this.#batch.endFrame();
    this.#device.timer?.endFrame();
    this.#device.check();
  }

  /** The milliseconds that the GPU spent on a recent frame. Null where it has no timer. */
  get gpuTime(): number | null {
    return this.#device.timer?.latest ?? null;
  }

  /** Its context is going. */
  abandon(): void {
    this.#device.hasFailed = true;
  }

  #newPainter(size: Size, isOffscreen: boolean): ShaderPainter {
    this.#painter?.dispose();
    return new ShaderPainter(this.#device, this.#batch, size, isOffscreen);
  }
}
