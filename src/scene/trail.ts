import type { Painter } from "../raster/painter.ts";
import { TrailLayer } from "../raster/trail_layer.ts";
import { MAX_OVERSTAY } from "../raster/trail_inks.ts";
import type { Drawing, SceneState } from "./mode.ts";
import { edgeColor, gradient, isMono } from "./palette.ts";
import { Stillness } from "./stillness.ts";

/** Movement, in screen pixels, too small to change an anti-aliased edge visibly. */
const INVISIBLE_MOVEMENT = 1 / 16;

/** Among this many hairlines, nobody can see the oldest go a step late. */
const SEGMENTS_PER_LATE_STEP = 200;

/** The picture of every mode that adds one shape a step to those before it. */
export class Trail implements Drawing {
  readonly #state: SceneState;
  readonly #drawShape: (layer: TrailLayer) => void;
  readonly #stillness: Stillness;
  /** How many steps late a shape may be retired. Several at once cost little more than one. */
  readonly #overstay: number;
  #layer: TrailLayer;
  #unretired = 0;
  #stepsAtRest = 0;

  constructor(
    state: SceneState,
    drawShape: (layer: TrailLayer) => void,
    { hairlines = false } = {},
  ) {
    const { options } = state;
    const colors = gradient(options, state.seed);
    this.#state = state;
    this.#drawShape = drawShape;
    const tolerable = Math.floor(options.segments / SEGMENTS_PER_LATE_STEP);
    this.#overstay = hairlines ? Math.min(tolerable, MAX_OVERSTAY) : 0;
    this.#stillness = new Stillness(state.centers.length, INVISIBLE_MOVEMENT);
    this.#layer = new TrailLayer(state.canvas, {
      background: options.background,
      colors,
      edgeColors: isMono(options) ? colors : colors.map(edgeColor),
      colorShift: Math.max(options["color-shift"], 1),
      segments: options.segments,
      fades: options.trail === "fade",
    });
  }

  step(): void {
    const { centers, options } = this.#state;
    // Once the whole trail has caught up with bodies at rest, it rests too.
    if (this.#stillness.moved(centers)) this.#stepsAtRest = 0;
    else if (this.#stepsAtRest > options.segments) return;
    else this.#stepsAtRest++;
    this.#layer.beginShape();
    this.#drawShape(this.#layer);
    this.#layer.flush();
    this.#unretired++;
  }

  reshape(zoom: number): void {
    this.#layer = this.#layer.movedTo(this.#state.canvas, zoom);
  }

  prepare(): boolean {
    if (this.#unretired > this.#overstay) {
      this.#layer.retire();
      this.#unretired = 0;
    }
    return !this.#state.canvas.damage.isEmpty;
  }

  draw(painter: Painter): void {
    painter.begin(this.#state.options.background, this.#layer);
  }
}
