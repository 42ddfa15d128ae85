import type { Size } from "../image/area.ts";
import {
  Exposure,
  type GrainLook,
  type Light,
  type LightStyle,
  passesOf,
  tintOf,
  tintsOf,
  WHITE_AMOUNT,
} from "../paint/light.ts";
import type { Path } from "../paint/path.ts";
import { GOLDEN, SWATCHES, TONES } from "../software/kernels/splat.wasm.ts";
import { LAST_HALVING } from "../software/lit_area.ts";
import { GL } from "./constants.ts";
import type { Device, Layout } from "./device.ts";
import type { GpuSwarm } from "./gpu_swarm.ts";
import { Instances } from "./instances.ts";
import { blit, Offscreen } from "./target.ts";
import { Texture } from "./texture.ts";

/** Light that is all soft spots looks the same in fewer texels. */
const TEXELS_A_RADIUS = 6, MAX_COARSENESS = 4;

const STROKE: Layout = { stride: 36, attributes: [[4, 0], [4, 16], [1, 32]], isPerInstance: true };
const CORNER: Layout = { stride: 8, attributes: [[2, 0]] };

/** Light in a texture of half floats. */
export class GpuLight implements Light {
  readonly target: Offscreen;
  /** Its texels to a pixel, across and down. */
  readonly #zoom: readonly [number, number];
  readonly #device: Device;
  readonly #exposure: Exposure;
  readonly #strokes: Instances;
  readonly #tints: Texture;
  #colors: readonly number[] = [];
  #color: number[] = [0, 0, 0];
  /** The streaks of the last step, and how much of that step has been drawn. */
  #streaks: [GpuSwarm, GrainLook][] = [];
  #drawn = 1;
  /** Moves the dither on from one shape to the next. */
  #turn = 0;
  #halvingsLeft = 0;
  #hasChanged = false;

  constructor(device: Device, { width, height }: Size, readonly style: LightStyle) {
    const coarseness = Math.max(
      1,
      Math.min(Math.floor((style.spotRadius ?? 0) / TEXELS_A_RADIUS), MAX_COARSENESS),
    );
    this.target = new Offscreen(
      device.gl,
      Math.ceil(width / coarseness),
      Math.ceil(height / coarseness),
      GL.RGBA16F,
    );
    this.#zoom = [this.target.width / width, this.target.height / height];
    this.#device = device;
    this.#exposure = new Exposure(style.halfLife);
    this.#strokes = new Instances(device, STROKE);
    this.#tints = new Texture(device.gl, TONES + SWATCHES, 1, GL.RGBA32F);
  }

  /** What its amounts are multiplied by. It goes on falling between steps. */
  get exposure(): number {
    return 2 ** ((1 - this.#drawn) / this.style.halfLife) / this.#exposure.gain;
  }

  advance(): void {
    this.#drawStreaks(1);
    this.#streaks = [];
    this.#hasChanged = true;
    if (!this.#exposure.advance() || this.#halvingsLeft === 0) return;
    this.#halvingsLeft--;
    this.#drawStrokes();
    // Whole numbers would have saturated, and a hot spot must not outlast its twin's.
    this.#device.cover("level", { level: WHITE_AMOUNT }, this.target, "limit");
    this.#device.cover("level", { level: 0.5 }, this.target, "multiply");
  }

  setColor(color: number, amount: number): void {
    const full = Math.min(amount, WHITE_AMOUNT / 2) * this.#exposure.gain;
    this.#color = tintOf(color, this.style.isSubtractive).map((share) => full * share);
    this.#turn = (this.#turn + GOLDEN / 2) % 1;
    this.#halvingsLeft = LAST_HALVING;
  }

  /** A fan of triangles flips the stencil, and a second adds light where that is set, and clears it. */
  fill({ x, y, length }: Path): void {
    const device = this.#device, { gl } = device, corners = new Float32Array(2 * length);
    for (let i = 0; i < 2 * length; i++) corners[i] = (i & 1 ? y : x)[i >> 1];
    this.target.needDepthAndStencil();
    device.use("fill", { light: [...this.#color, this.#turn] }, this.target, "add");
    device.stream(CORNER, corners);
    gl.enable(GL.STENCIL_TEST);
    for (const paints of [false, true]) {
      gl.colorMask(paints, paints, paints, paints);
      gl.stencilFunc(paints ? GL.NOTEQUAL : GL.ALWAYS, 0, 1);
      gl.stencilOp(GL.KEEP, GL.KEEP, GL.INVERT);
      gl.drawArraysInstanced(GL.TRIANGLE_FAN, 0, length, 1);
    }
    gl.disable(GL.STENCIL_TEST);
  }

  line(fromX: number, fromY: number, toX: number, toY: number, radius: number): void {
    if (fromX !== toX || fromY !== toY) this.#addStroke(fromX, fromY, toX, toY, radius, 1);
  }

  spot(x: number, y: number, radius: number, weight: number): void {
    const [across, down] = this.#zoom;
    this.#addStroke(x * across, y * down, x * across, y * down, radius * across, weight);
  }

  /** Each dot waits for its moment in the step, so a faster display sees the streaks grow. */
  addGrains(swarm: GpuSwarm, look: GrainLook): void {
    this.#streaks.push([swarm, look]);
    this.#drawn = 0;
    this.#halvingsLeft = LAST_HALVING;
  }

  prepare(blend: number): boolean {
    const slots = this.#streaks[0]?.[1].dots ?? 1, until = slotsIn(blend, slots) / slots;
    const hasChanged = (this.#hasChanged && this.#halvingsLeft > 0) || until > this.#drawn;
    this.#hasChanged = false;
    this.#drawStreaks(until);
    this.#drawStrokes();
    return hasChanged;
  }

  copy(from: Light, zoom: number): void {
    if (!(from instanceof GpuLight) || from.#device !== this.#device) return;
    const [width, height] = [from.target.width, from.target.height].map((side, i) =>
      Math.round(side * zoom * this.#zoom[i] / from.#zoom[i])
    );
    from.prepare(1);
    blit(this.#device.gl, from.target, this.target, { width, height });
    this.#exposure.age = from.#exposure.age;
    this.#halvingsLeft = from.#halvingsLeft;
  }

  dispose(): void {
    this.target.dispose();
    this.#tints.dispose();
  }

  #addStroke(x0: number, y0: number, x1: number, y1: number, radius: number, weight: number): void {
    const at = this.#strokes.add(), { floats } = this.#strokes, color = this.#color;
    floats[at] = x0;
    floats[at + 1] = y0;
    floats[at + 2] = x1;
    floats[at + 3] = y1;
    for (let i = 0; i < 3; i++) floats[at + 4 + i] = weight * color[i];
    floats[at + 7] = radius;
    floats[at + 8] = this.#turn;
  }

  #drawStrokes(): void {
    if (this.#strokes.isEmpty) return;
    this.#device.use("stroke", {}, this.target, "add");
    this.#strokes.draw();
  }

  #drawStreaks(until: number): void {
    const device = this.#device, from = this.#drawn;
    if (until <= this.#drawn) return;
    this.#drawn = until;
    for (const [swarm, look] of this.#streaks) {
      const { scale, breadth, dots, homes } = look, passes = passesOf(look);
      const firstSlot = slotsIn(from, dots), slots = slotsIn(until, dots) - firstSlot;
      if (slots === 0) continue;
      const gain = this.#exposure.gain / passes.length;
      const uniforms = {
        tints: this.#tintsFor(look.colors),
        scale,
        breadth,
        firstSlot,
        maxDots: dots,
        amount: look.amount * gain,
        age: [look.age, look.agePerGrain],
        tones: [look.shift, look.perSpeed, look.perHeading],
        isHoming: homes !== undefined,
        ...homes && { homes: [homes.driftX, homes.driftY, homes.spacing, homes.cover * gain] },
      };
      device.use("splat", uniforms, this.target, "add");
      swarm.feed();
      for (const pass of passes) {
        device.use("splat", { pass });
        device.gl.drawArraysInstanced(GL.POINTS, 0, swarm.count, slots);
      }
    }
  }

  #tintsFor(colors: readonly number[]): Texture {
    if (colors === this.#colors) return this.#tints;
    this.#colors = colors;
    const tints = tintsOf(colors, this.style.isSubtractive).flatMap((tint) => [...tint, 0]);
    return this.#tints.upload(Float32Array.from(tints));
  }
}

/** How many of a step's slots have begun, a share of the way through it. */
function slotsIn(share: number, slots: number): number {
  return Math.ceil(share * slots - 1e-6);
}
