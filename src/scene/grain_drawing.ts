import { stepTimeOf } from "../options/traits.ts";
import type { GrainLook, Light } from "../paint/light.ts";
import type { Swarm } from "../physics/swarm.ts";
import { LightColors } from "./colors.ts";
import type { Drawing } from "./mode.ts";
import { gainOf, SceneLight } from "./scene_light.ts";
import type { SceneState } from "./state.ts";

/** In steps: how long the light takes to come up, and the colours to come round. */
const SUNRISE = 40, COLOR_CYCLE = 9000;
/** The dots that a step of up to so many milliseconds may spend on making streaks continuous. */
const DOT_BUDGET = 160_000, USUAL_STEP_TIME = 20;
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
  abstract readonly swarm: Swarm;
  readonly #held: SceneLight;
  readonly #colors: LightColors;
  /** The steps that its light had been through before this scene's first. */
  readonly #headStart: number;

  /** `halfLife` is how many steps a streak takes to dim by half. It takes over a `giver`'s light. */
  constructor(readonly state: SceneState, halfLife: number, giver: GrainDrawing | null = null) {
    // Streaks that are still to be drawn need their swarm, which is about to go.
    giver?.light.prepare(1);
    this.#held = new SceneLight(state, halfLife, 0, giver?.light);
    this.#colors = new LightColors(state, giver ? giver.#colors.now : undefined);
    this.#headStart = giver ? giver.#steps - state.steps : 0;
  }

  /** The colour that a grain of tone 0 has now. */
  get hue(): number {
    const colors = this.#colors.now;
    return colors[Math.floor(this.#steps / COLOR_CYCLE % 1 * colors.length)];
  }

  get #steps(): number {
    return this.#headStart + this.state.steps;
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
    const { scale, painter: { width, height } } = this.state, steps = this.#steps;
    // More grains are finer ones, so each pixel sees as many at any size.
    const breadth = Math.max(scale * Math.sqrt(nominal / count), 1);
    const brightness = style.brightness * gainOf(this.state.options) * Math.min(steps / SUNRISE, 1);
    const budget = DOT_BUDGET * Math.max(stepTimeOf(this.state.options) / USUAL_STEP_TIME, 1);
    return {
      ...style,
      scale,
      colors: this.#colors.now,
      amount: Math.min(
        brightness * width * height / (count * this.afterglow),
        MAX_AMOUNT * breadth ** 2,
      ),
      breadth,
      dots: Math.max(1, Math.min(Math.floor(budget / nominal), MAX_DOTS_A_GRAIN)),
      jitter: steps * Math.SQRT2 % 1,
      shift: 1 + steps / COLOR_CYCLE % 1,
    };
  }
}
