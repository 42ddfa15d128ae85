import { CORNER, IS_TRANSLUCENT, TRIANGLE } from "../logo/render/kernels/mesh.wasm.ts";
import type { Model } from "../paint/solid_sprite.ts";
import { GL } from "./constants.ts";
import type { Device, Layout } from "./device.ts";
import type { Handle } from "./gl.ts";
import { clear, type Offscreen } from "./target.ts";
import { Texture } from "./texture.ts";

const LAYOUT: Layout = {
  stride: CORNER,
  attributes: [[3, 0], [3, 12, GL.BYTE], [4, 16, GL.UNSIGNED_BYTE], [2, 20], [
    4,
    28,
    GL.UNSIGNED_BYTE,
  ]],
};
const FLAGS_AT = 15;
/** The polygon offset (factor and units) within which faces count as coplanar. */
const SAME_PLANE = [0.1, 64] as const;
/** Glass that is more opaque than this hides the glass behind it. */
const HIDING_ALPHA = 0.9;

/** Consecutive triangles that share a texture, and are all translucent or all opaque. */
interface Run {
  readonly flags: number;
  readonly first: number;
  count: number;
}

/** A model's triangles and textures, on the GPU. */
export class GpuModel {
  readonly #buffer: Handle;
  /** Texture 0 is plain white, for untextured triangles. */
  readonly #textures: Texture[];
  readonly #solids: Run[] = [];
  readonly #glass: Run[] = [];

  constructor(readonly device: Device, readonly model: Model) {
    const { gl } = device;
    const { corners, textures } = model;
    this.#buffer = gl.createBuffer();
    gl.bindBuffer(GL.ARRAY_BUFFER, this.#buffer);
    gl.bufferData(GL.ARRAY_BUFFER, corners, GL.STATIC_DRAW);
    this.#textures = [{ width: 1, height: 1, pixels: Int32Array.of(-1) }, ...textures]
      .map(({ width, height, pixels }) =>
        new Texture(gl, width, height, GL.RGBA8, true).upload(pixels)
      );
    for (let at = 0, run: Run | undefined; at < corners.length; at += TRIANGLE, run.count += 3) {
      const flags = corners[at + FLAGS_AT];
      if (run?.flags === flags) continue;
      run = { flags, first: at / CORNER, count: 0 };
      (flags & IS_TRANSLUCENT ? this.#glass : this.#solids).push(run);
    }
  }

  /**
   * Clears the target and draws the model. The channels are in a sprite's order, with blue first.
   */
  draw(target: Offscreen, rotation: Float64Array): void {
    const { device, model: { radius, canCullBackFaces } } = this;
    const { gl } = device;
    const [right, up, toward] = [0, 3, 6].map((at) => [...rotation.subarray(at, at + 3)]);
    const sides = canCullBackFaces ? [1] : [-1, 1];
    target.needDepthAndStencil();
    clear(gl, target);
    device.use("solid", { right, up, toward, radius }, target, "over");
    device.feed(LAYOUT, this.#buffer);
    gl.enable(GL.DEPTH_TEST);
    gl.enable(GL.CULL_FACE);
    gl.depthFunc(GL.LEQUAL);

    // A depth pre-pass, offset away from the eye, so that the last of several coplanar faces shows.
    gl.colorMask(false, false, false, false);
    gl.enable(GL.POLYGON_OFFSET_FILL);
    gl.polygonOffset(...SAME_PLANE);
    this.#drawRuns(this.#solids, sides);
    this.#drawRuns(this.#glass, [-1, 1], HIDING_ALPHA);
    gl.disable(GL.POLYGON_OFFSET_FILL);
    gl.colorMask(true, true, true, true);

    gl.depthMask(false);
    this.#drawRuns(this.#solids, sides);
    this.#drawRuns(this.#glass, [-1, 1]);
    gl.depthMask(true);
    gl.disable(GL.DEPTH_TEST);
    gl.disable(GL.CULL_FACE);
  }

  dispose(): void {
    this.device.gl.deleteBuffer(this.#buffer);
    for (const texture of this.#textures) texture.dispose();
  }

  /** Back faces (side -1) are drawn before front faces. */
  #drawRuns(runs: readonly Run[], sides: readonly number[], leastAlpha = 0): void {
    const { device, model } = this;
    for (const side of sides) {
      device.gl.cullFace(side < 0 ? GL.FRONT : GL.BACK);
      for (const { flags, first, count } of runs) {
        const slot = flags & IS_TRANSLUCENT - 1;
        const isOpaque = model.textures[slot - 1]?.isOpaque ?? true;
        device.use("solid", { image: this.#textures[slot], isOpaque, side, leastAlpha });
        device.gl.drawArraysInstanced(GL.TRIANGLES, first, count, 1);
      }
    }
  }
}
