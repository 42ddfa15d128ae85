import { GL } from "./constants.ts";
import type { Gl, Handle } from "./gl.ts";
import { blobs } from "./glsl/blobs.ts";
import * as corners from "./glsl/corners.ts";
import { glow } from "./glsl/glow.ts";
import * as halo from "./glsl/halo.ts";
import { move, refracted } from "./glsl/move.ts";
import { overlay } from "./glsl/overlay.ts";
import { copy, pick } from "./glsl/pick.ts";
import { project } from "./glsl/project.ts";
import { quads } from "./glsl/quads.ts";
import * as shapes from "./glsl/shapes.ts";
import { solid } from "./glsl/solid.ts";
import { sheet, streaks } from "./glsl/splat.ts";
import { toneMap } from "./glsl/tone_map.ts";
import { GpuTimer } from "./gpu_timer.ts";
import { Program, type Uniforms } from "./program.ts";
import { Offscreen, type Target } from "./target.ts";

const SOURCES = {
  ...corners,
  ...halo,
  ...shapes,
  blobs,
  copy,
  glow,
  move,
  overlay,
  pick,
  project,
  quads,
  refracted,
  sheet,
  solid,
  streaks,
  toneMap,
};
export type ProgramName = keyof typeof SOURCES;

/** Blend modes: the source factor, the destination factor and the equation. */
const BLENDS = {
  replace: [GL.ONE, GL.ZERO, GL.FUNC_ADD],
  add: [GL.ONE, GL.ONE, GL.FUNC_ADD],
  over: [GL.ONE, GL.ONE_MINUS_SRC_ALPHA, GL.FUNC_ADD],
  lighten: [GL.ONE, GL.ONE_MINUS_SRC_COLOR, GL.FUNC_ADD],
  darken: [GL.ZERO, GL.ONE_MINUS_SRC_COLOR, GL.FUNC_ADD],
  multiply: [GL.ZERO, GL.SRC_COLOR, GL.FUNC_ADD],
  limit: [GL.ONE, GL.ONE, GL.MIN],
} as const;

/** One input of a vertex shader. Byte attributes are normalised. */
export type Attribute = readonly [size: number, offset: number, type?: number];

/** Vertices, or instances, in a buffer. */
export interface Layout {
  readonly stride: number;
  readonly attributes: readonly Attribute[];
  readonly isPerInstance?: boolean;
}

/** A GL context with the compiled shaders, and helpers for drawing with them. */
export class Device {
  readonly maxSide: number;
  readonly timer: GpuTimer | null;
  /** Nothing that is read back can be trusted once this is set. */
  hasFailed = false;
  readonly #programs: Record<ProgramName, Program>;
  readonly #stream: Handle;
  // Calls are most of the CPU's work in a frame, so state that is already set is not set again.
  #enabled = 0;
  readonly #divisors: number[] = [];
  #blend: keyof typeof BLENDS | null = null;

  /** Throws, with the reason, if the context cannot run the shaders. */
  constructor(readonly gl: Gl) {
    const floats = ["EXT_color_buffer_float", "EXT_color_buffer_half_float"];
    if (!floats.some((name) => gl.getExtension(name)) || !canDrawLight(gl)) {
      throw new Error("the GPU cannot draw to float textures");
    }
    const programs = Object.entries(SOURCES).map((
      [name, source],
    ) => [name, new Program(gl, name, source)]);
    this.#programs = Object.fromEntries(programs);
    this.#stream = gl.createBuffer();
    this.maxSide = Number(gl.getParameter(GL.MAX_TEXTURE_SIZE));
    this.timer = gl.getExtension("EXT_disjoint_timer_query_webgl2") ? new GpuTimer(gl) : null;
    gl.bindVertexArray(gl.createVertexArray());
    gl.disable(GL.DITHER);
  }

  /** Throws if GL has recorded an error since the last check. */
  check(): void {
    const code = this.gl.getError();
    if (code === GL.NO_ERROR) return;
    this.hasFailed = true;
    if (code === GL.OUT_OF_MEMORY) throw new Error("the GPU has run out of memory");
    if (code === GL.CONTEXT_LOST || code === WEBGL_CONTEXT_LOST) {
      throw new Error("the GPU's context was lost");
    }
    throw new Error(`the GPU's driver reports error 0x${code.toString(16)}`);
  }

  /**
   * Selects a program and a target. With no target, the framebuffer and the blend mode stay as they
   * are.
   */
  use(
    name: ProgramName,
    uniforms: Uniforms,
    target?: Target,
    blend: keyof typeof BLENDS = "replace",
  ): void {
    const { gl } = this;
    const program = this.#programs[name];
    this.timer?.start();
    program.use(target ? { ...uniforms, size: [target.width, target.height] } : uniforms);
    if (!target) return;
    const [source, destination, equation] = BLENDS[blend];
    gl.bindFramebuffer(GL.FRAMEBUFFER, target.framebuffer);
    gl.viewport(0, 0, target.width, target.height);
    if (blend === this.#blend) return;
    this.#blend = blend;
    if (blend === "replace") return gl.disable(GL.BLEND);
    gl.enable(GL.BLEND);
    gl.blendFunc(source, destination);
    gl.blendEquation(equation);
  }

  /** Binds these buffers as the input of the next draws, with attributes numbered in order. */
  feed(layout?: Layout, ...buffers: Handle[]): void {
    this.feedEach(buffers.map((buffer) => [buffer, layout!]));
  }

  /** Like `feed`, with a layout for each buffer. */
  feedEach(inputs: readonly (readonly [Handle, Layout])[]): void {
    const { gl } = this;
    let index = 0;
    for (const [buffer, layout] of inputs) {
      gl.bindBuffer(GL.ARRAY_BUFFER, buffer);
      for (const [size, offset, type = GL.FLOAT] of layout.attributes) {
        const divisor = layout.isPerInstance ? 1 : 0;
        if (index >= this.#enabled) gl.enableVertexAttribArray(index);
        gl.vertexAttribPointer(index, size, type, type !== GL.FLOAT, layout.stride, offset);
        if (divisor !== this.#divisors[index]) gl.vertexAttribDivisor(index, divisor);
        this.#divisors[index++] = divisor;
      }
    }
    // WebGL refuses transform feedback into a buffer that even a disabled attribute points at.
    if (this.#enabled > index) gl.bindBuffer(GL.ARRAY_BUFFER, this.#stream);
    while (this.#enabled > index) {
      gl.disableVertexAttribArray(--this.#enabled);
      gl.vertexAttribPointer(this.#enabled, 1, GL.FLOAT, false, 0, 0);
    }
    this.#enabled = index;
  }

  /** Like `feed`, but uploads data that is drawn only once. */
  stream(layout: Layout, data: Float32Array): void {
    this.feed(layout, this.#stream);
    this.gl.bufferData(GL.ARRAY_BUFFER, data, GL.STREAM_DRAW);
  }

  /** Runs a fragment shader on every pixel of a target. */
  cover(name: ProgramName, uniforms: Uniforms, target: Target, blend?: keyof typeof BLENDS): void {
    this.use(name, uniforms, target, blend);
    this.feed();
    this.gl.drawArraysInstanced(GL.TRIANGLES, 0, 3, 1);
  }
}

const WEBGL_CONTEXT_LOST = 0x9242;

function canDrawLight(gl: Gl): boolean {
  const trial = new Offscreen(gl, 1, 1, GL.RGBA16F);
  const isComplete = gl.checkFramebufferStatus(GL.FRAMEBUFFER) === GL.FRAMEBUFFER_COMPLETE;
  trial.dispose();
  return isComplete;
}
