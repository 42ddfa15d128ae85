import type { Size } from "../image/area.ts";
import { haloFloorOf, type HaloGrid, haloGridOf } from "../paint/halo.ts";
import { GL } from "./constants.ts";
import type { Device } from "./device.ts";
import type { Uniforms } from "./program.ts";
import { blit, channelsOf, Offscreen, type Target } from "./target.ts";
import { Texture } from "./texture.ts";

const MAX_TAPS = 6;

/** The bright and blur passes of a halo (bloom), and their textures, for targets of one size. */
export class GpuHalo {
  readonly #grid: HaloGrid;
  #frame: Offscreen | null = null;
  readonly #cells: Offscreen[];
  readonly #weights: Texture;

  constructor(readonly device: Device, size: Size) {
    const { gl } = device;
    const { columns, rows, weights } = this.#grid = haloGridOf(size);
    this.#cells = [0, 1].map(() => new Offscreen(gl, columns, rows, GL.RGBA16F));
    this.#weights = new Texture(gl, weights.length, 1, GL.RGBA32F)
      .upload(new Float32Array(4 * weights.length).map((_, i) => weights[i >> 2]));
  }

  /**
   * Computes the halo of `lights` or, if that is null, of the target's pixels. Using the lights
   * saves copying the frame. Returns the uniforms with which the tone map draws the halo.
   */
  make(
    target: Target,
    lights: Uniforms | null,
    background: number,
    isSubtractive: boolean,
  ): Uniforms {
    const { device } = this;
    const { cell, columns, rows } = this.#grid;
    const [one, other] = this.#cells;
    const weights = this.#weights;
    const extent = [cell * columns / target.width, cell * rows / target.height];
    const [ground, floorColor] = [background, haloFloorOf(background, isSubtractive)].map(
      channelsOf,
    );
    const taps = Math.min(Math.ceil(cell / 2), MAX_TAPS);
    const source = lights ? { ...lights, frame: weights } : this.#copyOf(target);
    device.cover("bright", {
      ...source,
      extent,
      background: ground,
      floorColor,
      isSubtractive,
      taps,
    }, one);
    device.cover("blur", { cells: one.texture!, weights, direction: [1, 0] }, other);
    device.cover("blur", { cells: other.texture!, weights, direction: [0, 1] }, one);
    return { ...lights ?? this.#unlit, cells: one.texture!, extent };
  }

  dispose(): void {
    for (const part of [this.#frame, ...this.#cells, this.#weights]) part?.dispose();
  }

  /** Even an unused sampler must be bound to a texture, and not to the texture being drawn on. */
  get #unlit(): Uniforms {
    const unused = this.#weights;
    return { light: unused, second: unused, soft: unused, exposures: [0, 0] };
  }

  #copyOf(target: Target): Uniforms {
    const { gl } = this.device;
    const half = this.#frame ??= new Offscreen(
      gl,
      Math.ceil(target.width / 2),
      Math.ceil(target.height / 2),
    );
    blit(gl, target, half);
    return { ...this.#unlit, frame: half.texture! };
  }
}
