import { instantiate } from "../kernel.ts";
import type { Swarm } from "../physics/swarm.ts";
import type { Canvas } from "./canvas.ts";
import { GrainSplatter } from "./grain_splatter.ts";
import { CODE, type Kernel } from "./kernels/light.wasm.ts";
import {
  Exposure,
  type GrainLook,
  type Light,
  type LightStyle,
  tintOf,
  UNIT,
} from "../paint/light.ts";
import { LitArea } from "./lit_area.ts";
import type { Path } from "../paint/path.ts";
import { OPAQUE } from "../image/pixel.ts";
import { fillPolygon } from "../paint/scanline.ts";

const FULL = 32767;

/** Light in software: 15 bits a channel, in a room of a canvas. */
export class LightLayer implements Light {
  readonly kernel: Kernel;
  readonly exposure: Exposure;
  /** A pixel an element, `stride` to a row. */
  readonly cells: BigUint64Array;
  readonly stride: number;
  readonly #lit: LitArea;
  readonly #splatter: GrainSplatter;
  #hasChanged = false;

  constructor(readonly canvas: Canvas, readonly style: LightStyle) {
    const { memory, width, height } = canvas, { buffer } = memory, address = canvas.takeLayer();
    this.exposure = new Exposure(style.halfLife);
    this.stride = width + 4 & ~3;
    this.cells = new BigUint64Array(buffer, address, this.stride * (height + 1)).fill(0n);
    this.kernel = instantiate(CODE, memory);
    this.kernel.attach(address, width, height, 8 * this.stride);
    this.#lit = new LitArea(width, height);
    this.#splatter = new GrainSplatter(memory, style.isSubtractive);
    this.#splatter.kernel.attach(address, width, height, 8 * this.stride);
  }

  advance(): void {
    this.#splatter.turn++;
    this.#hasChanged = true;
    if (!this.exposure.advance()) return;
    const { box } = this.#lit;
    if (box) this.kernel.halve(...box);
    this.#lit.halve();
  }

  setColor(color: number, amount: number): void {
    const full = Math.min(UNIT * amount, FULL / 2) * this.exposure.gain;
    const [red, green, blue] = tintOf(color, this.style.isSubtractive).map((c) =>
      Math.round(full * c)
    );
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

  spot(x: number, y: number, radius: number, weight: number): void {
    this.kernel.spot(x, y, radius, weight);
    this.#lit.add(x, y, radius + 1);
  }

  addGrains(swarm: Swarm, look: GrainLook): void {
    this.#splatter.add(swarm, look, this.exposure.gain);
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
    const look = [1 / this.exposure.gain, background! | OPAQUE, this.style.isSubtractive] as const;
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

  dispose(): void {
    this.canvas.releaseLayer(this.cells.byteOffset);
  }
}
