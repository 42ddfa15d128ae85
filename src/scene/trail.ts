import type { Light } from "../paint/light.ts";
import type { TrailLayer, TrailPen } from "../paint/trail_layer.ts";
import { lightDrawings } from "./lazy_light.ts";
import type { Drawing, TrailKind } from "./mode.ts";
import { OpaqueTrail } from "./opaque_trail.ts";
import { asLightState, type SceneState } from "./state.ts";
import { Stillness } from "./stillness.ts";

/** Movement, in pixels, too small to change an anti-aliased edge visibly. */
const INVISIBLE_MOVEMENT = 1 / 16;

/** The picture of every mode that adds one shape in each step to the earlier shapes. */
export class Trail implements Drawing {
  readonly #state: SceneState;
  readonly #drawShape: (pen: TrailPen) => void;
  readonly #stillness: Stillness;
  readonly #kind: TrailKind;
  #stepsAtRest = 0;

  constructor(state: SceneState, drawShape: (pen: TrailPen) => void, { hairlines = false } = {}) {
    this.#state = state;
    this.#drawShape = drawShape;
    this.#stillness = new Stillness(state.centers.length, INVISIBLE_MOVEMENT);
    this.#kind = state.options.trail === "light"
      ? new lightDrawings.exports.LightTrail(asLightState(state))
      : new OpaqueTrail(state, hairlines);
  }

  get trail(): TrailLayer | undefined {
    return this.#kind.trail;
  }

  get light(): Light | undefined {
    return this.#kind.light;
  }

  step(): void {
    const { centers, options } = this.#state;
    const { pen } = this.#kind;
    // Once the bodies have rested for the length of the trail, more shapes would change nothing.
    if (this.#stillness.moved(centers)) this.#stepsAtRest = 0;
    else if (this.#stepsAtRest > options.segments) return;
    else this.#stepsAtRest++;
    pen.beginShape();
    this.#drawShape(pen);
    pen.endShape?.();
  }

  reshape(zoom: number): void {
    this.#kind.reshape?.(zoom);
  }

  dispose(): void {
    this.#kind.dispose?.();
  }

  prepare(): boolean {
    return this.#kind.prepare();
  }
}
