import type { Box } from "../image/picture.ts";
import { OPAQUE } from "../image/pixel.ts";
import { instantiate } from "../kernel.ts";
import { type Light, type LightStyle, softSizeOf, tintOf, UNIT } from "../paint/light.ts";
import type { Path } from "../paint/path.ts";
import { fillPolygon } from "../paint/scanline.ts";
import { type GrainPart, SteppedLight } from "../paint/stepped_light.ts";
import type { Canvas } from "./canvas.ts";
import { GrainSplatter } from "./grain_splatter.ts";
import { CODE, type Kernel } from "./kernels/light.wasm.ts";
import * as toneMap from "./kernels/tone_map.wasm.ts";
import { LitArea } from "./lit_area.ts";
import { SoftwareSurfaces } from "./software_surfaces.ts";
import { StrokePainter } from "./stroke_painter.ts";
import { copyTexels, FULL, type Texels } from "./texels.ts";

/** Light in software: 15 bits a channel, in one of a canvas's layers. */
export class LightLayer extends SteppedLight {
  readonly kernel: Kernel;
  /** One element for each pixel, with `stride` elements in a row. */
  readonly cells: BigUint64Array;
  readonly stride: number;
  readonly #lit: LitArea;
  readonly #toneMap: toneMap.Kernel;
  #changed: Box | null = null;
  // Each of these is made when it is first needed.
  #splatter: GrainSplatter | null = null;
  #strokes: StrokePainter | null = null;
  #surfaces: SoftwareSurfaces | null = null;
  #soft: Texels | null = null;

  constructor(readonly canvas: Canvas, style: LightStyle) {
    super(style);
    const { memory, width, height } = canvas;
    const address = canvas.takeLayer();
    this.stride = width + 4 & ~3;
    this.cells = new BigUint64Array(memory.buffer, address, this.stride * (height + 1)).fill(0n);
    this.kernel = instantiate(CODE, memory);
    this.kernel.attach(address, width, height, 8 * this.stride);
    this.#lit = new LitArea(width, height);
    this.#toneMap = instantiate(toneMap.CODE, memory);
    this.#toneMap.attach(address, width, 8 * this.stride);
  }

  get surfaces(): SoftwareSurfaces {
    return this.#surfaces ??= new SoftwareSurfaces(this.canvas, this.cells, this.stride, this.#lit);
  }

  override prepare(blend: number): boolean {
    const box = super.prepare(blend) && this.#lit.box;
    if (box) this.#changed = box;
    return Boolean(box);
  }

  /** Marks the canvas as stale wherever this light has changed since the last call. */
  reportChanges(): void {
    if (this.#changed) this.canvas.stale.addBox(...this.#changed);
    this.#changed = null;
  }

  /**
   * Tone-maps a box of whole tiles over `background` or, if that is null, over the canvas's pixels.
   */
  show(left: number, top: number, right: number, bottom: number, background: number | null): void {
    const look = [this.exposure, background! | OPAQUE, this.style.isSubtractive] as const;
    const pixels = this.canvas.pixels.byteOffset;
    this.#toneMap.toneMap(pixels, left, top, right, bottom, ...look, background === null);
  }

  copy(from: Light, zoom: number): void {
    if (!(from instanceof LightLayer)) return;
    this.continueFrom(from);
    copyTexels(from.#texels, this.#texels, zoom);
    if (from.#soft) copyTexels(from.#soft, this.#needSoft(), zoom);
    this.#lit.add(0, 0, Infinity);
  }

  dispose(): void {
    this.canvas.releaseLayer(this.cells.byteOffset);
  }

  protected halve(): void {
    const { box } = this.#lit;
    if (box) this.kernel.halve(...box);
    const soft = this.#soft?.cells;
    if (soft) this.kernel.halveBytes(soft.byteOffset, soft.byteLength);
    this.#lit.halve();
  }

  protected erase(): void {
    const { box } = this.#lit;
    if (!box) return;
    const bytes = new Uint8Array(this.cells.buffer, this.cells.byteOffset, this.cells.byteLength);
    this.#soft?.cells.fill(0n);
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

  protected drawGrains(part: GrainPart): void {
    const { sheet } = part.look;
    this.#splatter ??= new GrainSplatter(
      this.canvas.memory,
      this.#texels,
      this.style.isSubtractive,
    );
    if (sheet) this.#splatter.addSheet(part, sheet, this.#needSoft());
    else this.#splatter.addStreaks(part);
    this.#lit.add(0, 0, Infinity);
  }

  protected drawTapers(strokes: Float32Array, colors: readonly number[]): void {
    this.#strokes ??= new StrokePainter(this.canvas.memory, this.#texels);
    const tints = colors.map((color) => tintOf(color, this.style.isSubtractive));
    this.#strokes.draw(strokes, tints, this.gain);
    this.#lit.add(0, 0, Infinity);
  }

  get #texels(): Texels {
    const { cells, stride, canvas: { width, height } } = this;
    return { cells, stride, width, height };
  }

  /** The soft layer lies just after the picture, in the spare ninth of the canvas's layer. */
  #needSoft(): Texels {
    if (this.#soft) return this.#soft;
    const { width, height } = softSizeOf(this.canvas);
    const stride = width + 1 & ~1;
    const address = this.cells.byteOffset + this.cells.byteLength;
    const cells = new BigUint64Array(this.cells.buffer, address, stride * height).fill(0n);
    this.#toneMap.attachSoft(address, 8 * stride);
    return this.#soft = { cells, stride, width, height };
  }
}
