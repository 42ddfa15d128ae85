import { Dust } from "../physics/dust.ts";
import type { Backdrop } from "../raster/canvas.ts";
import { GrainLight } from "../raster/grain_light.ts";
import type { Drawing, SceneState } from "./mode.ts";
import { gradient, isLight } from "./palette.ts";

/** In steps: how long a streak lingers, the light takes to come up, and the colours to come round. */
const HALF_LIFE = 14, SUNRISE = 40, COLOR_CYCLE = 9000;
const BRIGHTNESS = 0.7;

/** The dust of a scene, as light over whatever else its backdrop has. */
export class DustDrawing implements Drawing, Backdrop {
  readonly dust: Dust;
  readonly #state: SceneState;
  readonly #beneath: Drawing;
  #light!: GrainLight;
  #hasChanged = false;

  constructor(state: SceneState, beneath: Drawing) {
    const { options, world, seed } = state;
    this.dust = new Dust(options.dust, options["dust-source"], world, seed);
    this.#state = state;
    this.#beneath = beneath;
    this.reshape();
  }

  step(): void {
    const { dust } = this, { scale, steps, options } = this.#state;
    dust.step();
    const byMotion = Number(dust.source.isColoredByMotion);
    this.#light.add(dust, {
      scale,
      brightness: BRIGHTNESS * Math.min(steps / SUNRISE, 1),
      shift: 1 + steps / COLOR_CYCLE % 1,
      perSpeed: byMotion * 0.16 / Math.sqrt(Math.sqrt(options.strength) || 1),
      perHeading: byMotion * 0.1,
    });
    this.#hasChanged = true;
  }

  reshape(): void {
    const { canvas, options, seed } = this.#state, { background } = options;
    const style = { background, isInk: isLight(background), halfLife: HALF_LIFE };
    this.#light = new GrainLight(canvas, canvas.rooms.dust, style, gradient(options, seed));
  }

  prepare(): boolean {
    const hasChanged = this.#hasChanged;
    if (hasChanged) this.#state.canvas.stale.addAll();
    this.#hasChanged = false;
    return hasChanged;
  }

  repaint(left: number, top: number, right: number, bottom: number): void {
    const { backdrop } = this.#beneath;
    backdrop?.repaint(left, top, right, bottom);
    this.#light.show(left, top, right, bottom, backdrop !== undefined);
  }
}
