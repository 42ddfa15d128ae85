import type { Size } from "../raster/canvas.ts";
import { haloFloorOf, type HaloGrid, haloGridOf } from "../raster/halo.ts";
import { GL } from "./constants.ts";
import type { Device } from "./device.ts";
import { blit, channelsOf, Offscreen, type Target } from "./target.ts";
import { Texture } from "./texture.ts";

const MAX_TAPS = 6;

/** The passes of a halo over targets of one size, and the textures between them. */
export class GpuHalo {
  readonly #grid: HaloGrid;
  readonly #frame: Offscreen;
  readonly #cells: Offscreen[];
  readonly #weights: Texture;

  constructor(readonly device: Device, size: Size) {
    const { gl } = device, { columns, rows, weights } = this.#grid = haloGridOf(size);
    this.#frame = new Offscreen(gl, Math.ceil(size.width / 2), Math.ceil(size.height / 2));
    this.#cells = [0, 1].map(() => new Offscreen(gl, columns, rows, GL.RGBA16F));
    this.#weights = new Texture(gl, weights.length, 1, GL.RGBA32F)
      .upload(new Float32Array(4 * weights.length).map((_, i) => weights[i >> 2]));
  }

  add(target: Target, amount: number, background: number, isSubtractive: boolean): void {
    const { device } = this, { cell, columns, rows } = this.#grid;
    const [one, other] = this.#cells, weights = this.#weights, frame = this.#frame.texture!;
    const extent = [cell * columns / target.width, cell * rows / target.height];
    const floorColor = channelsOf(haloFloorOf(background, isSubtractive));
    const taps = Math.min(Math.ceil(cell / 2), MAX_TAPS);
    blit(device.gl, target, this.#frame);
    device.cover("bright", { frame, extent, floorColor, isSubtractive, taps }, one);
    device.cover("blur", { cells: one.texture!, weights, direction: [1, 0] }, other);
    device.cover("blur", { cells: other.texture!, weights, direction: [0, 1] }, one);
    device.cover(
      "halo",
      { cells: one.texture!, extent, amount },
      target,
      isSubtractive ? "darken" : "lighten",
    );
  }

  dispose(): void {
    for (const part of [this.#frame, ...this.#cells, this.#weights]) part.dispose();
  }
}
