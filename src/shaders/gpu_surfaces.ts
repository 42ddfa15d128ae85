import { blobCellOf, type Blobs, crustFor, MAX_BLOBS } from "../paint/blobs.ts";
import { CORNER_LENGTH } from "../paint/corners.ts";
import type { Glow, Surfaces } from "../paint/surfaces.ts";
import { RAMP_LENGTH } from "../software/kernels/blobs.wasm.ts";
import { GL } from "./constants.ts";
import type { Device, Layout } from "./device.ts";
import type { Target } from "./target.ts";
import { Texture } from "./texture.ts";

const CORNER: Layout = { stride: 4 * CORNER_LENGTH, attributes: [[2, 0], [3, 8]] };
const THREAD: Layout = {
  stride: 8 * CORNER_LENGTH,
  attributes: [[2, 0], [3, 8], [2, 20], [3, 28]],
  isPerInstance: true,
};

/** Adds threads, triangles, blobs and glows to a target of light. */
export class GpuSurfaces implements Surfaces {
  readonly #device: Device;
  readonly #target: Target;
  readonly #balls = new Float32Array(4 * MAX_BLOBS);
  #textures: Record<"balls" | "ramp" | "crust", Texture> | null = null;
  #ramp: Float32Array | null = null;
  #nodes: Texture | null = null;
  #glow: Glow | null = null;

  constructor(device: Device, target: Target) {
    this.#device = device;
    this.#target = target;
  }

  threads(ends: Float32Array, radius: number): void {
    const device = this.#device;
    device.use("threads", { radius }, this.#target, "add");
    device.stream(THREAD, ends);
    device.gl.drawArraysInstanced(GL.TRIANGLE_STRIP, 0, 4, ends.byteLength / THREAD.stride);
  }

  triangles(corners: Float32Array): void {
    const device = this.#device;
    device.use("triangles", {}, this.#target, "add");
    device.stream(CORNER, corners);
    device.gl.drawArraysInstanced(GL.TRIANGLES, 0, corners.length / CORNER_LENGTH, 1);
  }

  blobs({ balls, scale, ramp, inside }: Blobs): void {
    const device = this.#device;
    const target = this.#target;
    const textures = this.#texturesFor(scale);
    // A driver can replace a whole texture without waiting for the GPU.
    this.#balls.set(balls);
    textures.balls.upload(this.#balls);
    if (ramp !== this.#ramp) textures.ramp.upload(ramp);
    this.#ramp = ramp;

    const cell = blobCellOf(target);
    const columns = Math.ceil(target.width / cell);
    const rows = Math.ceil(target.height / cell);
    device.use(
      "blobs",
      { ...textures, count: balls.length / 4, cell, scale, inside },
      target,
      "add",
    );
    device.feed();
    device.gl.drawArraysInstanced(GL.TRIANGLE_STRIP, 0, 2 * (columns + 1), rows);
  }

  glow(glow: Glow, gain: number): void {
    const { cell, columns, rows, amounts } = glow;
    // A glow covers the target, so all glows of one target have the same size.
    const nodes = this.#nodes ??= new Texture(this.#device.gl, columns, rows, GL.RGBA32F);
    if (glow !== this.#glow) nodes.upload(amounts);
    this.#glow = glow;
    this.#device.cover("glow", { nodes, cell, gain }, this.#target, "add");
  }

  dispose(): void {
    this.#nodes?.dispose();
    this.#disposeOfBlobs();
  }

  #disposeOfBlobs(): void {
    for (const texture of Object.values(this.#textures ?? {})) texture.dispose();
    this.#textures = null;
    this.#ramp = null;
  }

  #texturesFor(scale: number): Record<"balls" | "ramp" | "crust", Texture> {
    const { gl } = this.#device;
    const { side, texels } = crustFor(scale);
    if (this.#textures?.crust.width !== side) this.#disposeOfBlobs();
    return this.#textures ??= {
      balls: new Texture(gl, MAX_BLOBS, 1, GL.RGBA32F),
      ramp: new Texture(gl, RAMP_LENGTH, 1, GL.RGBA32F),
      crust: new Texture(gl, side, side, GL.RGBA8, true).upload(texels),
    };
  }
}
