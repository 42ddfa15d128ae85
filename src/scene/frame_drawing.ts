import type { SceneOptions } from "../options/table.ts";
import type { Light } from "../paint/light.ts";
import type { Drawing } from "./mode.ts";
import { SceneLight } from "./scene_light.ts";
import type { LightState } from "./state.ts";

/** A picture of light that leaves no trail. Each frame is drawn from nothing, so it moves at any speed. */
export abstract class FrameDrawing implements Drawing {
  protected readonly state: LightState;
  readonly #held: SceneLight;
  #drawnTime = NaN;
  #drawnOptions: SceneOptions | null = null;

  constructor(state: LightState) {
    this.state = state;
    this.#held = new SceneLight(state, Infinity, 0);
  }

  get light(): Light {
    return this.#held.light;
  }

  /** Adds the frame's shapes to the empty light. `time` is in steps, and has a fraction. */
  protected abstract paint(time: number): void;

  prepare(): boolean {
    const { steps, blend, options } = this.state;
    const time = steps - 1 + blend;
    if (time === this.#drawnTime && options === this.#drawnOptions) return false;
    this.#drawnTime = time;
    this.#drawnOptions = options;
    this.light.clear();
    this.paint(time);
    this.light.prepare(1);
    return true;
  }

  reshape(zoom: number): void {
    this.#held.reshape(zoom);
    this.#drawnTime = NaN;
  }

  dispose(): void {
    this.light.dispose();
  }

  /** Where a body is in this frame, in the painter's pixels. */
  protected centerOf(body: number): [x: number, y: number] {
    const { centers, previousCenters: before, blend } = this.state;
    return [
      before.x[body] + blend * (centers.x[body] - before.x[body]),
      before.y[body] + blend * (centers.y[body] - before.y[body]),
    ];
  }
}
