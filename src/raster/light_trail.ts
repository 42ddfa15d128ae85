import type { Canvas } from "./canvas.ts";
import { clampIndex } from "./ink.ts";
import { LightLayer } from "./light_layer.ts";
import type { Path } from "./path.ts";
import { edgeStride } from "./polyline.ts";
import { fillPolygon } from "./scanline.ts";
import type { TrailStyle } from "./trail_inks.ts";
import type { TrailPen } from "./trail_pen.ts";

/** A shape's life, in which it dims from view. */
const HALF_LIVES = 6;
/** Nothing is left of the brightest light after this many halvings. */
const LAST_HALVING = 15;
/** Narrower lines would shimmer with moiré, so thinner ones are dimmer instead. */
const MIN_RADIUS = 1.7;
const MAX_DABS = 64;
/** How bright each kind of shape is. Fills overlap far more, so theirs is for all of a half-life. */
const LINE = 0.95, FILL = 0.4, STROKE = 2.6;

type Box = [left: number, top: number, right: number, bottom: number];
const NOWHERE: Readonly<Box> = [Infinity, Infinity, 0, 0];

/** A trail whose shapes add up as light. */
export class LightTrail implements TrailPen {
  readonly #light: LightLayer;
  readonly #style: TrailStyle;
  /** What was drawn on in each of the last half-lives, the present one first. */
  #boxes: Box[] = [[...NOWHERE]];
  #shapes: number;
  #color = 0;
  #hasChanged = false;

  constructor(canvas: Canvas, style: TrailStyle, shapes = 0) {
    const halfLife = style.segments ? Math.max(style.segments / HALF_LIVES, 1) : Infinity;
    this.#light = new LightLayer(canvas, canvas.rooms.trail, { ...style, halfLife });
    this.#style = style;
    this.#shapes = shapes;
  }

  beginShape(): void {
    const { colors, colorShift } = this.#style;
    this.#color = colors[Math.floor(this.#shapes++ / colorShift) % colors.length];
    this.#hasChanged = true;
    if (!this.#light.advance()) return;
    const lit = this.#lit();
    if (lit) this.#light.kernel.halve(...lit);
    this.#boxes = [[...NOWHERE], ...this.#boxes.slice(0, LAST_HALVING)];
  }

  fill(polygon: Path): void {
    const { kernel, canvas: { width, height }, style } = this.#light;
    this.#dip(FILL / Math.min(style.halfLife, 500));
    fillPolygon({ width, height, span: kernel.span }, polygon);
  }

  outline(polygon: Path, thickness: number): void {
    const { x, y, length } = polygon, { kernel, canvas } = this.#light;
    const radius = Math.max(thickness, MIN_RADIUS);
    this.#dip(LINE * thickness / radius);
    for (let i = 0, stride = edgeStride(polygon, canvas, 2 * radius); i < length; i += stride) {
      const j = (i || length) - 1;
      kernel.line(x[j], y[j], x[i], y[i], radius);
    }
    for (let i = 0; i < length; i++) this.#note(x[i], y[i], 2 * radius);
  }

  /** Overlapping spots. A slow stroke glows more than a quick one, but not without bound. */
  stroke(fromX: number, fromY: number, toX: number, toY: number, thickness: number): void {
    const radius = Math.max(thickness, MIN_RADIUS), length = Math.hypot(toX - fromX, toY - fromY);
    const dabs = Math.min(Math.ceil(2 * length / radius) || 1, MAX_DABS);
    const weight = Math.min((length / dabs + thickness / 40) / radius, 1) * thickness / radius;
    this.#dip(STROKE);
    for (let dab = 1; dab <= dabs; dab++) {
      const x = fromX + (toX - fromX) * dab / dabs, y = fromY + (toY - fromY) * dab / dabs;
      this.#light.kernel.dab(x, y, radius, weight);
      this.#note(x, y, radius + 1);
    }
  }

  retire(): boolean {
    const lit = this.#hasChanged && this.#lit();
    this.#hasChanged = false;
    if (lit) this.#light.canvas.stale.addBox(...lit);
    return Boolean(lit);
  }

  repaint(left: number, top: number, right: number, bottom: number): void {
    this.#light.show(left, top, right, bottom, false);
  }

  movedTo(canvas: Canvas, zoom: number): LightTrail {
    const from = this.#light;
    if (canvas === from.canvas) return this;
    const moved = new LightTrail(canvas, this.#style, this.#shapes), to = moved.#light;
    const width = Math.min(canvas.width, Math.floor(from.canvas.width * zoom));
    const height = Math.min(canvas.height, Math.floor(from.canvas.height * zoom));
    for (let y = 0; y < height; y++) {
      const row = Math.floor(y / zoom) * from.stride;
      for (let x = 0; x < width; x++) {
        to.cells[y * to.stride + x] = from.cells[row + (x / zoom | 0)];
      }
    }
    to.age = from.age;
    moved.#boxes = [[0, 0, width, height]];
    return moved;
  }

  #dip(brightness: number): void {
    const [red, green, blue] = this.#light.amountsOf(this.#color, brightness);
    this.#light.kernel.setColor(red, green, blue);
  }

  #note(x: number, y: number, reach: number): void {
    const [box] = this.#boxes, { width, height } = this.#light.canvas;
    box[0] = Math.min(box[0], clampIndex(x - reach, width));
    box[1] = Math.min(box[1], clampIndex(y - reach, height));
    box[2] = Math.max(box[2], clampIndex(x + reach + 1, width));
    box[3] = Math.max(box[3], clampIndex(y + reach + 1, height));
  }

  /** The box around all that may still be lit, or null if nothing is. */
  #lit(): Box | null {
    const boxes = this.#boxes.filter(([left, top, right, bottom]) => left < right && top < bottom);
    const edge = (side: number): number =>
      (side < 2 ? Math.min : Math.max)(...boxes.map((box) => box[side]));
    return boxes.length > 0 ? [edge(0), edge(1), edge(2), edge(3)] : null;
  }
}
