import { WAVES } from "../physics/kernels/dust.wasm.ts";
import {
  type Column,
  copyGrains,
  type Grains,
  type HomingGrains,
  newGrains,
  type Pull,
  type Swarm,
} from "../physics/swarm.ts";
import { GL } from "./constants.ts";
import type { Attribute, Device, Layout } from "./device.ts";
import type { Handle } from "./gl.ts";
import { VECTORS_A_ROW } from "./glsl/pick.ts";
import { Texture } from "./texture.ts";

/**
 * A grain is a vec4 in each of two buffers: its motion, which each step rewrites, and its fixed
 * traits.
 */
const FIELDS = [["x", "y", "vx", "vy"], ["tone", "homeX", "homeY", "homeTone"]] as const;
const VECTOR: Layout = { stride: 16, attributes: [[4, 0]] };

/**
 * Grains that stay on the GPU. Transform feedback moves them, so no 32-bit float target is needed.
 */
export class GpuSwarm implements Swarm {
  readonly #device: Device;
  /** Three buffers: the motion, the traits, and the output for the next step's motion. */
  readonly #buffers: Handle[];
  #attractors: Texture | null = null;
  #vectors = new Float32Array(0);

  constructor(device: Device, readonly count: number) {
    const { gl } = this.#device = device;
    this.#buffers = [0, 1, 2].map(() => {
      const buffer = gl.createBuffer();
      gl.bindBuffer(GL.ARRAY_BUFFER, buffer);
      // On some cards, a DYNAMIC or STREAM hint would put the buffers in slow memory.
      gl.bufferData(
        GL.ARRAY_BUFFER,
        VECTOR.stride * VECTORS_A_ROW * rowsFor(count),
        GL.STATIC_DRAW,
      );
      return buffer;
    });
  }

  write(first: number, grains: Grains, length: number): void {
    const { gl } = this.#device;
    const isWhole = length === this.count;
    const size = 4 * (isWhole ? VECTORS_A_ROW * rowsFor(length) : length);
    if (this.#vectors.length < size || this.#vectors.length > 16 * size) {
      this.#vectors = new Float32Array(2 * size);
    }
    const vectors = this.#vectors.subarray(0, size);
    FIELDS.forEach((fields, buffer) => {
      // Grains that have no home never read those lanes.
      const [x, y = x, z = x, w = x] = fields.map((field) => grains[field]);
      if (!x) return;
      interleave(x, y!, z!, w!, vectors, length);
      if (isWhole) {
        gl.bindBuffer(GL.ARRAY_BUFFER, this.#buffers[buffer]);
        return gl.bufferData(GL.ARRAY_BUFFER, vectors, GL.STATIC_DRAW);
      }
      // Write by transform feedback: some drivers, such as a Raspberry Pi's, stall on a partial
      // upload or a buffer copy.
      this.#device.use("copy", {});
      this.#device.stream(VECTOR, vectors);
      this.#capture(this.#buffers[buffer], first, length);
    });
  }

  move({ attractors, threshold, keep, isLinear, wind, homing }: Pull): void {
    this.#device.use("move", {
      vectors: this.#upload(attractors, wind?.waves),
      hasWind: wind !== undefined,
      lift: wind?.lift ?? 0,
      count: attractors.length / 4,
      threshold,
      keep,
      isLinear,
      isHoming: homing !== undefined,
      ...homing && {
        flight: homing.flight,
        remaining: [homing.remaining, homing.remainingPerGrain],
        drift: [homing.driftX, homing.driftY],
        pointer: [homing.pointer.x, homing.pointer.y, homing.pointer.share],
      },
    });
    this.#captureMotion();
  }

  refract(ripples: Float32Array, waves: Float32Array): void {
    const vectors = this.#upload(ripples, waves);
    this.#device.use("refracted", { vectors, count: ripples.length / 4 });
    this.#captureMotion();
  }

  copy(from: Swarm, zoom: number, pace: number): boolean {
    const device = this.#device;
    const { count } = from;
    if (!(from instanceof GpuSwarm) || from.#device !== device) {
      return copyGrains(from, this, zoom, pace);
    }
    const vectors = new Texture(device.gl, VECTORS_A_ROW, rowsFor(count), GL.RGBA32F);
    device.feed();
    [[zoom, zoom, zoom * pace, zoom * pace], [1, 1, 1, 1]].forEach((factors, buffer) => {
      vectors.unpack(from.#buffers[buffer]);
      device.use("pick", { vectors, factors, count, ratio: count / this.count });
      this.#capture(this.#buffers[buffer]);
    });
    vectors.dispose();
    return true;
  }

  /** Binds the grains as the input of the next draws. */
  feed(): void {
    this.#device.feed(VECTOR, this.#buffers[0], this.#buffers[1]);
  }

  /**
   * Binds the cells of a sheet as the input of the next draws. The first cell starts at grain
   * `first`, and at grain `next` in the following row.
   */
  feedCells(first: number, next: number): void {
    const { stride } = VECTOR;
    const at = (size: number, grain: number): Attribute => [size, stride * grain];
    const row = [at(4, first + 1), at(2, first), at(2, first + 2)];
    const corners = [...row, at(2, next + 1), at(2, next), at(2, next + 2)];
    this.#device.feedEach([
      [this.#buffers[0], { stride, attributes: corners }],
      [this.#buffers[1], { stride, attributes: [at(1, first + 1)] }],
    ]);
  }

  read(): HomingGrains | null {
    const { gl, hasFailed } = this.#device;
    const { count } = this;
    if (hasFailed) return null;
    const grains = newGrains(count);
    const vectors = new Float32Array(4 * count);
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

  #captureMotion(): void {
    this.feed();
    this.#capture(this.#buffers[2]);
    this.#buffers.reverse();
  }

  /** Runs the current program for a range of grains, and captures its output in `buffer`. */
  #capture(buffer: Handle, first = 0, length = this.count): void {
    const { gl } = this.#device;
    // WebGL refuses transform feedback into a buffer that is bound anywhere else.
    gl.bindBuffer(GL.ARRAY_BUFFER, null);
    gl.enable(GL.RASTERIZER_DISCARD);
    gl.bindBufferRange(
      GL.TRANSFORM_FEEDBACK_BUFFER,
      0,
      buffer,
      VECTOR.stride * first,
      VECTOR.stride * length,
    );
    gl.beginTransformFeedback(GL.POINTS);
    gl.drawArraysInstanced(GL.POINTS, 0, length, 1);
    gl.endTransformFeedback();
    gl.bindBufferBase(GL.TRANSFORM_FEEDBACK_BUFFER, 0, null);
    gl.disable(GL.RASTERIZER_DISCARD);
  }

  /** Replaces the whole texture, which a driver can do without waiting for the GPU. */
  #upload(attractors: Float32Array, waves?: Float32Array): Texture {
    // A pointer, or a drop and a pointer, may join the list later.
    const room = attractors.length / 4 + 2 + WAVES;
    const { gl } = this.#device;
    const texture = this.#attractors ??= new Texture(
      gl,
      Math.min(room, VECTORS_A_ROW),
      rowsFor(room),
      GL.RGBA32F,
    );
    const whole = new Float32Array(4 * texture.width * texture.height);
    whole.set(attractors);
    if (waves) whole.set(waves, attractors.length);
    return texture.upload(whole);
  }
}

function interleave(
  x: Column,
  y: Column,
  z: Column,
  w: Column,
  to: Float32Array,
  length: number,
): void {
  for (let i = 0; i < length; i++) {
    to[4 * i] = x[i];
    to[4 * i + 1] = y[i];
    to[4 * i + 2] = z[i];
    to[4 * i + 3] = w[i];
  }
}

function rowsFor(vectors: number): number {
  return Math.ceil(vectors / VECTORS_A_ROW);
}
