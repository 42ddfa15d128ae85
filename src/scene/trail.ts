import { LightTrail } from "../raster/light_trail.ts";
import type { TrailPen } from "../raster/trail_pen.ts";
import { TrailLayer } from "../raster/trail_layer.ts";
import { MAX_OVERSTAY } from "../raster/trail_inks.ts";
import type { Drawing, SceneState } from "./mode.ts";
import { edgeColor, gradient, isLight, isMono } from "./palette.ts";
import { Stillness } from "./stillness.ts";

/** Movement, in screen pixels, too small to change an anti-aliased edge visibly. */
const INVISIBLE_MOVEMENT = 1 / 16;

/** Among this many hairlines, nobody can see the oldest go a step late. */
const SEGMENTS_PER_LATE_STEP = 200;

/** The picture of every mode that adds one shape a step to those before it. */
export class Trail implements Drawing {
  readonly #state: SceneState;
  readonly #drawShape: (pen: TrailPen) => void;
  readonly #stillness: Stillness;
  /** How many steps late a shape may be retired. Several at once cost little more than one. */
  readonly #overstay: number;
  backdrop: TrailPen;
  #unretired = 0;
  #stepsAtRest = 0;

  constructor(
    state: SceneState,
    drawShape: (pen: TrailPen) => void,
    { hairlines = false } = {},
  ) {
    const { options } = state;
    const colors = gradient(options, state.seed);
    this.#state = state;
    this.#drawShape = drawShape;
    const tolerable = Math.floor(options.segments / SEGMENTS_PER_LATE_STEP);
    const isLit = options.trail === "light";
    this.#overstay = hairlines && !isLit ? Math.min(tolerable, MAX_OVERSTAY) : 0;
    this.#stillness = new Stillness(state.centers.length, INVISIBLE_MOVEMENT);
    this.backdrop = new (isLit ? LightTrail : TrailLayer)(state.canvas, {
      background: options.background,
      colors,
      edgeColors: isMono(options) ? colors : colors.map(edgeColor),
      colorShift: Math.max(options["color-shift"], 1),
      segments: options.segments,
      fades: options.trail === "fade",
      isInk: isLight(options.background),
    });
  }

  step(): void {
    const { centers, options } = this.#state;
    // Once the whole trail has caught up with bodies at rest, it rests too.
    if (this.#stillness.moved(centers)) this.#stepsAtRest = 0;
    else if (this.#stepsAtRest > options.segments) return;
    else this.#stepsAtRest++;
    this.backdrop.beginShape();
    this.#drawShape(this.backdrop);
    this.backdrop.endShape?.();
    this.#unretired++;
  }

  reshape(zoom: number): void {
    this.backdrop = this.backdrop.movedTo(this.#state.canvas, zoom);
  }

  prepare(): boolean {
    if (this.#unretired <= this.#overstay) return !this.#state.canvas.damage.isEmpty;
    this.#unretired = 0;
    return this.backdrop.retire();
  }
}
