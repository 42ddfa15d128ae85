import type { Size } from "../image/area.ts";
import type { LightPainter } from "../paint/painter.ts";
import { Device } from "./device.ts";
import type { Gl } from "./gl.ts";
import { checkKnownPicture } from "./known_picture.ts";
import { QuadBatch } from "./quad_batch.ts";
import { ShaderPainter } from "./shader_painter.ts";

/** The shaders on one context. A shell needs nothing else from this folder. */
export class Shaders {
  readonly #device: Device;
  readonly #batch: QuadBatch;
  #painter: ShaderPainter | null = null;

  /**
   * Throws if the shaders cannot run or, unless `isTrusted`, if they draw a test picture wrongly.
   */
  constructor(gl: Gl, isTrusted: boolean) {
    this.#device = new Device(gl);
    this.#batch = new QuadBatch(this.#device);
    if (!isTrusted) checkKnownPicture((size) => this.#painter = this.#newPainter(size, true));
    this.#device.check();
  }

  /** A painter for the context's default framebuffer. The previous painter is disposed of. */
  newPainter(size: Size): LightPainter {
    const { maxSide } = this.#device;
    if (Math.max(size.width, size.height) > maxSide) {
      throw new Error(`the GPU's textures end at ${maxSide} pixels a side`);
    }
    return this.#painter = this.#newPainter(size, false);
  }

  /** Submits the batched draws. Throws, with the reason, if the GPU has failed. */
  endFrame(): void {
    this.#painter?.endFrame();
    this.#batch.endFrame();
    this.#device.timer?.endFrame();
    this.#device.check();
  }

  /** The GPU's time for a recent frame, in milliseconds. Null if the GPU has no timer queries. */
  get gpuTime(): number | null {
    return this.#device.timer?.latest ?? null;
  }

  /** Call this before the context is destroyed, so that nothing more is read back from it. */
  abandon(): void {
    this.#device.hasFailed = true;
  }

  #newPainter(size: Size, isOffscreen: boolean): ShaderPainter {
    this.#painter?.dispose();
    return new ShaderPainter(this.#device, this.#batch, size, isOffscreen);
  }
}
