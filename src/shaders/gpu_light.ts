import type { Size } from "../image/area.ts";
import {
  type Light,
  type LightStyle,
  softSizeOf,
  STROKE_FIELDS,
  tintOf,
  tintsOf,
  WHITE_AMOUNT,
} from "../paint/light.ts";
import type { Path } from "../paint/path.ts";
import { type GrainPart, SteppedLight } from "../paint/stepped_light.ts";
import { GOLDEN, SOFT_TEXEL, SWATCHES, TONES } from "../software/kernels/sheet.wasm.ts";
import { GL } from "./constants.ts";
import type { Device, Layout } from "./device.ts";
import { GpuSurfaces } from "./gpu_surfaces.ts";
import { drawSheet, drawStreaks } from "./draw_grains.ts";
import type { GpuSwarm } from "./gpu_swarm.ts";
import { Instances } from "./instances.ts";
import { blit, clear, Offscreen } from "./target.ts";
import { Texture } from "./texture.ts";

/** A light of soft spots looks the same with only this many texels to a spot's radius. */
const TEXELS_A_RADIUS = 6;
const MAX_COARSENESS = 4;

const STROKE: Layout = { stride: 36, attributes: [[4, 0], [4, 16], [1, 32]], isPerInstance: true };
const TAPER: Layout = {
  stride: 4 * STROKE_FIELDS,
  attributes: [[4, 0], [4, 16]],
  isPerInstance: true,
};
const CORNER: Layout = { stride: 8, attributes: [[2, 0]] };

/** Light in a texture of half floats. */
export class GpuLight extends SteppedLight {
  readonly target: Offscreen;
  readonly surfaces: GpuSurfaces;
  /** The soft layer, which is made for the first sheet. */
  soft: Offscreen | null = null;
  /** Texels per pixel, across and down. */
  readonly #zoom: readonly [number, number];
  readonly #device: Device;
  readonly #strokes: Instances;
  readonly #tints: Texture;
  #colors: readonly number[] = [];
  readonly #color = [0, 0, 0];
  /** The dither's phase, which advances from one shape to the next. */
  #turn = 0;

  constructor(device: Device, { width, height }: Size, style: LightStyle) {
    super(style);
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
    this.surfaces = new GpuSurfaces(device, this.target);
    this.#strokes = new Instances(device, STROKE);
    this.#tints = new Texture(device.gl, TONES + SWATCHES, 1, GL.RGBA32F);
  }

  /** The scale and offset from the picture's texture coordinates to the soft layer's. */
  get softMap(): number[] {
    const { width, height } = softSizeOf(this.target);
    const across = this.target.width / SOFT_TEXEL / width;
    const down = this.target.height / SOFT_TEXEL / height;
    return [across, down, 1.5 / width, 1 - 1.5 / height - down];
  }

  override prepare(blend: number): boolean {
    const hasChanged = super.prepare(blend);
    this.#drawStrokes();
    return hasChanged;
  }

  copy(from: Light, zoom: number): void {
    if (!(from instanceof GpuLight) || from.#device !== this.#device) return;
    const [width, height] = [from.target.width, from.target.height].map((side, i) =>
      Math.round(side * zoom * this.#zoom[i] / from.#zoom[i])
    );
    this.continueFrom(from);
    blit(this.#device.gl, from.target, this.target, { width, height });
    if (!from.soft) return;
    blit(this.#device.gl, from.soft, this.#needSoft(), {
      width: Math.round(from.soft.width * zoom),
      height: Math.round(from.soft.height * zoom),
    });
  }

  dispose(): void {
    this.target.dispose();
    this.surfaces.dispose();
    this.soft?.dispose();
    this.#tints.dispose();
  }

  protected halve(): void {
    this.#drawStrokes();
    for (const target of this.soft ? [this.soft, this.target] : [this.target]) {
      // Software saturates at white. Without the same limit, a hot spot would last longer here.
      this.#device.cover("level", { level: WHITE_AMOUNT }, target, "limit");
      this.#device.cover("level", { level: 0.5 }, target, "multiply");
    }
  }

  protected erase(): void {
    this.#drawStrokes();
    clear(this.#device.gl, this.target);
    if (this.soft) clear(this.#device.gl, this.soft);
  }

  protected useColor(color: number, amount: number, since: number, until: number): void {
    const part = amount * (until - since);
    const tint = tintOf(color, this.style.isSubtractive);
    for (let i = 0; i < 3; i++) this.#color[i] = part * tint[i];
    this.#turn = (this.#turn + GOLDEN / 2) % 1;
  }

  /**
   * An even-odd stencil fill: one triangle fan inverts the stencil, and a second fan adds light
   * where the stencil is set, and clears it.
   */
  protected drawFill({ x, y, length }: Path): void {
    const device = this.#device;
    const { gl } = device;
    const corners = new Float32Array(2 * length);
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

  protected drawLine(fromX: number, fromY: number, toX: number, toY: number, radius: number): void {
    if (fromX !== toX || fromY !== toY) this.#addStroke(fromX, fromY, toX, toY, radius, 1);
  }

  protected drawSpot(x: number, y: number, radius: number, weight: number): void {
    const [across, down] = this.#zoom;
    this.#addStroke(x * across, y * down, x * across, y * down, radius * across, weight);
  }

  protected drawGrains(grains: GrainPart<GpuSwarm>): void {
    const part = { ...grains, tints: this.#tintsFor(grains.look.colors) };
    if (!part.look.sheet) return drawStreaks(this.#device, this.target, part);
    drawSheet(this.#device, this.target, this.#needSoft(), part);
  }

  protected drawTapers(strokes: Float32Array, colors: readonly number[]): void {
    const device = this.#device;
    const uniforms = { tints: this.#tintsFor(colors), gain: this.gain };
    device.use("taper", uniforms, this.target, "add");
    device.stream(TAPER, strokes);
    device.gl.drawArraysInstanced(GL.TRIANGLE_STRIP, 0, 4, strokes.length / STROKE_FIELDS);
  }

  #needSoft(): Offscreen {
    const { width, height } = softSizeOf(this.target);
    return this.soft ??= new Offscreen(this.#device.gl, width, height, GL.RGBA16F);
  }

  #addStroke(x0: number, y0: number, x1: number, y1: number, radius: number, weight: number): void {
    const at = this.#strokes.add();
    const { floats } = this.#strokes;
    const color = this.#color;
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

  #tintsFor(colors: readonly number[]): Texture {
    if (colors === this.#colors) return this.#tints;
    this.#colors = colors;
    const tints = tintsOf(colors, this.style.isSubtractive).flatMap((tint) => [...tint, 0]);
    return this.#tints.upload(Float32Array.from(tints));
  }
}
