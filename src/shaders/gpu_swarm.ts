import {
  type Grains,
  type HomingGrains,
  newGrains,
  type Pull,
  type Swarm,
} from "../physics/swarm.ts";
import { GL } from "./constants.ts";
import type { Device, Layout } from "./device.ts";
import type { Handle } from "./gl.ts";
import { ATTRACTORS_A_ROW } from "./glsl/move.ts";
import { Texture } from "./texture.ts";

/** A grain is a vector in each of two buffers: one that each step rewrites, and one that stays. */
const FIELDS = [["x", "y", "vx", "vy"], ["tone", "homeX", "homeY", "swatch"]] as const;
const VECTOR: Layout = { stride: 16, attributes: [[4, 0]] };

/** Grains that stay on the GPU. Transform feedback moves them, which needs no full float target. */
export class GpuSwarm implements Swarm {
  readonly #device: Device;
  /** The motion, the traits, and where the next step puts the motion. */
  readonly #buffers: Handle[];
  #attractors: Texture | null = null;
  #vectors = new Float32Array(0);

  constructor(device: Device, readonly count: number) {
    const { gl } = this.#device = device;
    this.#buffers = [0, 1, 2].map(() => {
      const buffer = gl.createBuffer();
      gl.bindBuffer(GL.ARRAY_BUFFER, buffer);
      // A hint that says that the CPU writes would put them in slow memory on some cards.
      gl.bufferData(GL.ARRAY_BUFFER, VECTOR.stride * count, GL.STATIC_DRAW);
      return buffer;
    });
  }

  write(first: number, grains: Grains, length: number): void {
    if (this.#vectors.length < 4 * length || this.#vectors.length > 64 * length) {
      this.#vectors = new Float32Array(8 * length);
    }
    const vectors = this.#vectors.subarray(0, 4 * length);
    FIELDS.forEach((fields, buffer) => {
      fields.forEach((field, lane) => {
        const column = grains[field];
        for (let i = 0; column && i < length; i++) vectors[4 * i + lane] = column[i];
      });
      this.#device.patch(this.#buffers[buffer], VECTOR.stride * first, vectors);
    });
  }

  move({ attractors, threshold, keep, isLinear, homing }: Pull): void {
    const device = this.#device, { gl } = device, buffers = this.#buffers;
    device.use("move", {
      attractors: this.#upload(attractors),
      count: attractors.length / 4,
      threshold,
      keep,
      isLinear,
      isHoming: homing !== undefined,
      ...homing && {
        age: [homing.age, homing.agePerGrain],
        grip: [homing.grip, homing.gripPerGrain],
        drift: [homing.driftX, homing.driftY],
        pointer: [homing.pointer.x, homing.pointer.y, homing.pointer.share],
      },
    });
    this.feed();
    gl.enable(GL.RASTERIZER_DISCARD);
    gl.bindBufferBase(GL.TRANSFORM_FEEDBACK_BUFFER, 0, buffers[2]);
    gl.beginTransformFeedback(GL.POINTS);
    gl.drawArraysInstanced(GL.POINTS, 0, this.count, 1);
    gl.endTransformFeedback();
    gl.bindBufferBase(GL.TRANSFORM_FEEDBACK_BUFFER, 0, null);
    gl.disable(GL.RASTERIZER_DISCARD);
    buffers.reverse();
  }

  /** Has the next draws read the grains. */
  feed(): void {
    this.#device.feed(VECTOR, this.#buffers[0], this.#buffers[1]);
  }

  read(): HomingGrains | null {
    const { gl, hasFailed } = this.#device, { count } = this;
    if (hasFailed) return null;
    const grains = newGrains(count), vectors = new Float32Array(4 * count);
    FIELDS.forEach((fields, buffer) => {
      gl.bindBuffer(GL.ARRAY_BUFFER, this.#buffers[buffer]);
      gl.getBufferSubData(GL.ARRAY_BUFFER, 0, vectors);
      fields.forEach((field, lane) => {
        const column = grains[field];
        for (let i = 0; i < count; i++) column[i] = vectors[4 * i + lane];
      });
    });
    return grains;
  }

  dispose(): void {
    for (const buffer of this.#buffers) this.#device.gl.deleteBuffer(buffer);
    this.#attractors?.dispose();
  }

  #upload(attractors: Float32Array): Texture {
    // A pointer may join them.
    const rows = Math.ceil((attractors.length / 4 + 1) / ATTRACTORS_A_ROW);
    const texture = this.#attractors ??= new Texture(
      this.#device.gl,
      ATTRACTORS_A_ROW,
      rows,
      GL.RGBA32F,
    );
    for (let row = 0, at = 0; at < attractors.length; row++, at += 4 * ATTRACTORS_A_ROW) {
      const part = attractors.subarray(at, at + 4 * ATTRACTORS_A_ROW);
      texture.upload(part, [0, row, part.length / 4, 1]);
    }
    return texture;
  }
}
