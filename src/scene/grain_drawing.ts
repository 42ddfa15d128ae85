import type { Backdrop } from "../raster/canvas.ts";
import { GrainLight, type GrainLook, type Grains } from "../raster/grain_light.ts";
import type { Drawing, SceneState } from "./mode.ts";
import { gradient, isLight } from "./palette.ts";

/** In steps: how long the light takes to come up, and the colours to come round. */
const SUNRISE = 40, COLOR_CYCLE = 9000;

export interface GrainStyle extends Omit<GrainLook, "scale" | "shift"> {
  /** Which of the canvas's rooms its light takes. */
  readonly room: "trail" | "dust";
  /** How many steps a streak takes to dim by half. */
  readonly halfLife: number;
}

/** Dust or a crowd, as light over whatever backdrop another drawing has. */
export class GrainDrawing implements Drawing, Backdrop {
  readonly backdrop: Backdrop = this;
  readonly #state: SceneState;
  readonly #grains: Grains;
  readonly #style: GrainStyle;
  readonly #beneath: Drawing | null;
  #light!: GrainLight;
  #hasChanged = false;

  constructor(
    state: SceneState,
    grains: Grains,
    style: GrainStyle,
    beneath: Drawing | null = null,
  ) {
    this.#state = state;
    this.#grains = grains;
    this.#style = style;
    this.#beneath = beneath;
    this.reshape();
  }

  step(): void {
    const { scale, steps } = this.#state, style = this.#style;
    const brightness = style.brightness * Math.min(steps / SUNRISE, 1);
    this.#light.add(this.#grains, {
      ...style,
      scale,
      brightness,
      shift: 1 + steps / COLOR_CYCLE % 1,
    });
    this.#hasChanged = true;
  }

  reshape(): void {
    const { canvas, options, seed } = this.#state,
      { background } = options,
      { room, halfLife } = this.#style;
    if (canvas === this.#light?.canvas) return;
    const style = { background, isInk: isLight(background), halfLife };
    this.#light = new GrainLight(canvas, canvas.rooms[room], style, gradient(options, seed, true));
  }

  prepare(): boolean {
    const hasChanged = this.#hasChanged;
    if (hasChanged) this.#state.canvas.stale.addAll();
    this.#hasChanged = false;
    return hasChanged;
  }

  repaint(left: number, top: number, right: number, bottom: number): void {
    const backdrop = this.#beneath?.backdrop;
    backdrop?.repaint(left, top, right, bottom);
    this.#light.show(left, top, right, bottom, backdrop !== undefined);
  }
}
