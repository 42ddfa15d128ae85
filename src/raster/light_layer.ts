import { instantiate } from "../kernel.ts";
import { GRAIN_FIELDS, type Swarm } from "../physics/swarm.ts";
import type { Canvas } from "./canvas.ts";
import { BATCH, CODE, GRAINS, type Kernel, PALETTE } from "./kernels/light.wasm.ts";
import {
  Exposure,
  type GrainLook,
  type Light,
  type LightStyle,
  tintOf,
  tintsOf,
  TONES,
  WHITE_AMOUNT,
} from "./light.ts";
import { LitArea } from "./lit_area.ts";
import type { Path } from "./path.ts";
import { OPAQUE } from "./pixel.ts";
import { fillPolygon } from "./scanline.ts";

/** An amount of 1, and the most that a channel holds. */
const UNIT = 32768 / WHITE_AMOUNT, FULL = 32767;
/** With more grains than this the streaks are a haze anyway, and half of them take each step. */
const MAX_GRAINS_A_STEP = 160_000;

/** Light in software: 15 bits a channel, in a room of a canvas. */
export class LightLayer implements Light {
  readonly kernel: Kernel;
  readonly exposure: Exposure;
  /** A pixel an element, `stride` to a row. */
  readonly cells: BigUint64Array;
  readonly stride: number;
  readonly #lit: LitArea;
  readonly #columns: Float32Array[];
  readonly #palette: Int16Array;
  #colors: readonly number[] = [];
  /** Those colours at an amount of 1, in the order of a pixel's channels. */
  #tints: number[] = [];
  #steps = 0;
  #hasChanged = false;

  constructor(readonly canvas: Canvas, address: number, readonly style: LightStyle) {
    const { memory, width, height } = canvas, { buffer } = memory;
    this.exposure = new Exposure(style.halfLife);
    this.stride = width + 4 & ~3;
    this.cells = new BigUint64Array(buffer, address, this.stride * (height + 1)).fill(0n);
    this.kernel = instantiate(CODE, memory);
    this.kernel.attach(address, width, height, 8 * this.stride);
    this.#lit = new LitArea(width, height);
    this.#columns = GRAIN_FIELDS.map((_, i) =>
      new Float32Array(buffer, GRAINS + 4 * BATCH * i, BATCH)
    );
    this.#palette = new Int16Array(buffer, PALETTE, 4 * TONES);
  }

  advance(): void {
    this.#steps++;
    this.#hasChanged = true;
    if (!this.exposure.advance()) return;
    const { box } = this.#lit;
    if (box) this.kernel.halve(...box);
    this.#lit.halve();
  }

  dip(color: number, amount: number): void {
    const full = Math.min(UNIT * amount, FULL / 2) * this.exposure.gain;
    const [red, green, blue] = tintOf(color, this.style.isInk).map((c) => Math.round(full * c));
    this.kernel.setColor(red, green, blue);
  }

  fill(polygon: Path): void {
    const { width, height } = this.canvas;
    fillPolygon({ width, height, span: this.kernel.span }, polygon);
    for (let i = 0; i < polygon.length; i++) this.#lit.add(polygon.x[i], polygon.y[i], 1);
  }

  line(fromX: number, fromY: number, toX: number, toY: number, radius: number): void {
    this.kernel.line(fromX, fromY, toX, toY, radius);
    this.#lit.add(fromX, fromY, 2 * radius);
    this.#lit.add(toX, toY, 2 * radius);
  }

  dab(x: number, y: number, radius: number, weight: number): void {
    this.kernel.dab(x, y, radius, weight);
    this.#lit.add(x, y, radius + 1);
  }

  addGrains(swarm: Swarm, look: GrainLook): void {
    const { count } = swarm, grains = swarm.read()!, turns = count > MAX_GRAINS_A_STEP ? 2 : 1;
    const { scale, dots, jitter, agePerGrain, shift, perSpeed, perHeading } = look;
    this.#mix(look.colors, turns * look.amount);
    for (let first = this.#steps % turns * BATCH; first < count; first += turns * BATCH) {
      const length = Math.min(BATCH, count - first), age = look.age + first * agePerGrain;
      GRAIN_FIELDS.forEach((field, i) =>
        this.#columns[i].set(grains[field].subarray(first, first + length))
      );
      this.kernel.splat(length, scale, dots, jitter, age, agePerGrain, shift, perSpeed, perHeading);
    }
    this.#lit.add(0, 0, Infinity);
  }

  prepare(): boolean {
    const box = this.#hasChanged && this.#lit.box;
    this.#hasChanged = false;
    if (box) this.canvas.stale.addBox(...box);
    return Boolean(box);
  }

  /** Shows a box of whole tiles on a background or, with none, over what the canvas has there. */
  show(left: number, top: number, right: number, bottom: number, background: number | null): void {
    const look = [1 / this.exposure.gain, background! | OPAQUE, this.style.isInk] as const;
    const pixels = this.canvas.pixels.byteOffset;
    this.kernel.toneMap(pixels, left, top, right, bottom, ...look, background === null);
  }

  copy(from: Light, zoom: number): void {
    if (!(from instanceof LightLayer)) return;
    const width = Math.min(this.canvas.width, Math.floor(from.canvas.width * zoom));
    const height = Math.min(this.canvas.height, Math.floor(from.canvas.height * zoom));
    const [source, target] = [from, this].map(({ cells }) =>
      new Int32Array(cells.buffer, cells.byteOffset, 2 * cells.length)
    );
    for (let y = 0; y < height; y++) {
      const row = Math.floor(y / zoom) * from.stride;
      for (let x = 0, to = 2 * y * this.stride; x < width; x++) {
        const cell = 2 * (row + (x / zoom | 0));
        target[to++] = source[cell];
        target[to++] = source[cell + 1];
      }
    }
    this.exposure.age = from.exposure.age;
    this.#lit.add(0, 0, Infinity);
  }

  /** The next light takes its room over. */
  dispose(): void {}

  #mix(colors: readonly number[], amount: number): void {
    if (colors !== this.#colors) {
      this.#colors = colors;
      this.#tints = tintsOf(colors, this.style.isInk)
        .flatMap((tint) => [...tint.reverse().map((share) => Math.round(UNIT * share)), 0]);
    }
    const each = Math.min(amount, WHITE_AMOUNT / 2 - 0.01) * this.exposure.gain;
    for (let i = 0; i < this.#tints.length; i++) this.#palette[i] = this.#tints[i] * each + 0.5;
  }
}
