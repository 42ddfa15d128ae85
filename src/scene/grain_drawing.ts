import { Colors } from "./colors.ts";
import type { GrainLook, Light } from "../raster/light.ts";
import type { Drawing, SceneState } from "./mode.ts";
import { gradient } from "./palette.ts";
import { SceneLight } from "./scene_light.ts";

/** In steps: how long the light takes to come up, and the colours to come round. */
const SUNRISE = 40, COLOR_CYCLE = 9000;
/** The dots that a step may spend on making streaks continuous. */
const DOT_BUDGET = 160_000;
const MAX_DOTS_A_GRAIN = 8;
/** However few the grains are, none adds more than this. */
const MAX_AMOUNT = 3;

export interface GrainStyle
  extends Pick<GrainLook, "age" | "agePerGrain" | "perSpeed" | "perHeading"> {
  /** How bright the picture would be if the grains were spread evenly over it. */
  readonly brightness: number;
}

/** What dust and crowds have in common: grains, drawn as streaks of light. */
export abstract class GrainDrawing implements Drawing {
  readonly #held: SceneLight;
  protected readonly colors: Colors;

  /** `halfLife` is how many steps a streak takes to dim by half. */
  constructor(protected readonly state: SceneState, halfLife: number) {
    this.#held = new SceneLight(state, halfLife);
    this.colors = new Colors(state, (options, seed) => gradient(options, seed, true));
  }

  get light(): Light {
    return this.#held.light;
  }

  /** How many steps' light is seen at once. */
  get afterglow(): number {
    return this.#held.halfLife / Math.LN2;
  }

  reshape(zoom: number): void {
    this.#held.reshape(zoom);
  }

  dispose(): void {
    this.light.dispose();
  }

  prepare(): boolean {
    return this.light.prepare(this.state.blend);
  }

  /** `count` is of all the grains that share the light, and `nominal` is what was asked for. */
  protected lookOf(count: number, nominal: number, style: GrainStyle): GrainLook {
    const { scale, steps, painter: { width, height } } = this.state;
    // More grains are finer ones, so each pixel sees as many at any size.
    const breadth = Math.max(scale * Math.sqrt(nominal / count), 1);
    const brightness = style.brightness * Math.min(steps / SUNRISE, 1);
    return {
      ...style,
      scale,
      colors: this.colors.now,
      amount: Math.min(
        brightness * width * height / (count * this.afterglow),
        MAX_AMOUNT * breadth ** 2,
      ),
      breadth,
      dots: Math.max(1, Math.min(Math.floor(DOT_BUDGET / nominal), MAX_DOTS_A_GRAIN)),
      jitter: steps * Math.SQRT2 % 1,
      shift: 1 + steps / COLOR_CYCLE % 1,
    };
  }
}
