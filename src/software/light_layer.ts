import { OPAQUE } from "../image/pixel.ts";
import { instantiate } from "../kernel.ts";
import {
  type GrainLook,
  type Light,
  type LightStyle,
  STROKE_FIELDS,
  tintOf,
  UNIT,
} from "../paint/light.ts";
import type { Path } from "../paint/path.ts";
import { fillPolygon } from "../paint/scanline.ts";
import { SteppedLight } from "../paint/stepped_light.ts";
import type { Swarm } from "../physics/swarm.ts";
import type { Canvas } from "./canvas.ts";
import { GrainSplatter } from "./grain_splatter.ts";
import { CODE, type Kernel } from "./kernels/light.wasm.ts";
import { LitArea } from "./lit_area.ts";
import { SoftwareSurfaces } from "./software_surfaces.ts";

/** The largest value of a channel. */
const FULL = 32767;

/** Light in software: 15 bits a channel, in one of a canvas's layers. */
export class LightLayer extends SteppedLight {
  readonly kernel: Kernel;
  /** One element for each pixel, with `stride` elements in a row. */
  readonly cells: BigUint64Array;
  readonly stride: number;
  readonly #lit: LitArea;
  readonly #splatter: GrainSplatter;
  #surfaces: SoftwareSurfaces | null = null;

  constructor(readonly canvas: Canvas, style: LightStyle) {
    super(style);
    const { memory, width, height } = canvas;
    const address = canvas.takeLayer();
    this.stride = width + 4 & ~3;
    this.cells = new BigUint64Array(memory.buffer, address, this.stride * (height + 1)).fill(0n);
    this.kernel = instantiate(CODE, memory);
    this.kernel.attach(address, width, height, 8 * this.stride);
    this.#lit = new LitArea(width, height);
    this.#splatter = new GrainSplatter(memory, style.isSubtractive);
    this.#splatter.kernel.attach(address, width, height, 8 * this.stride);
  }

  get surfaces(): SoftwareSurfaces {
    return this.#surfaces ??= new SoftwareSurfaces(this.canvas, this.cells, this.stride, this.#lit);
  }

  override prepare(blend: number): boolean {
    const box = super.prepare(blend) && this.#lit.box;
    if (box) this.canvas.stale.addBox(...box);
    return Boolean(box);
  }

  /** Shows a box of whole tiles on a background or, with none, over what the canvas has there. */
  show(left: number, top: number, right: number, bottom: number, background: number | null): void {
    const look = [this.exposure, background! | OPAQUE, this.style.isSubtractive] as const;
    const pixels = this.canvas.pixels.byteOffset;
    this.kernel.toneMap(pixels, left, top, right, bottom, ...look, background === null);
  }

  copy(from: Light, zoom: number): void {
    if (!(from instanceof LightLayer)) return;
    this.continueFrom(from);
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
    this.#lit.add(0, 0, Infinity);
  }

  dispose(): void {
    this.canvas.releaseLayer(this.cells.byteOffset);
  }

  protected halve(): void {
    const { box } = this.#lit;
    if (box) this.kernel.halve(...box);
    this.#lit.halve();
  }

  protected erase(): void {
    const { box } = this.#lit;
    if (!box) return;
    const bytes = new Uint8Array(this.cells.buffer, this.cells.byteOffset, this.cells.byteLength);
    bytes.fill(0, 8 * this.stride * box[1], 8 * this.stride * box[3]);
  }

  /** The parts of a step are rounded so that they add up to the whole, however small they are. */
  protected useColor(color: number, amount: number, since: number, until: number): void {
    const full = Math.min(UNIT * amount, FULL);
    const [red, green, blue] = tintOf(color, this.style.isSubtractive)
      .map((tint) => Math.round(full * tint * until) - Math.round(full * tint * since));
    this.kernel.setColor(red, green, blue);
  }

  protected drawFill(polygon: Path): void {
    const { width, height } = this.canvas;
    fillPolygon({ width, height, span: this.kernel.span }, polygon);
    for (let i = 0; i < polygon.length; i++) this.#lit.add(polygon.x[i], polygon.y[i], 1);
  }

  protected drawLine(fromX: number, fromY: number, toX: number, toY: number, radius: number): void {
    this.kernel.line(fromX, fromY, toX, toY, radius);
    this.#lit.add(fromX, fromY, 2 * radius);
    this.#lit.add(toX, toY, 2 * radius);
  }

  protected drawSpot(x: number, y: number, radius: number, weight: number): void {
    this.kernel.spot(x, y, radius, weight);
    this.#lit.add(x, y, radius + 1);
  }

  protected drawGrains(swarm: Swarm, look: GrainLook, since: number, until: number): void {
    this.#splatter.add(swarm, look, this.gain, since, until);
    this.#lit.add(0, 0, Infinity);
  }

  protected drawTapers(strokes: Float32Array, colors: readonly number[]): void {
    const { kernel } = this;
    for (let at = 0; at < strokes.length; at += STROKE_FIELDS) {
      const color = colors[Math.floor(strokes[at + 6] % 1 * colors.length)];
      this.useColor(color, strokes[at + 7] * this.gain, 0, 1);
      kernel.stroke(
        strokes[at],
        strokes[at + 1],
        strokes[at + 2],
        strokes[at + 3],
        strokes[at + 4],
        strokes[at + 5],
      );
    }
    this.#lit.add(0, 0, Infinity);
  }
}
