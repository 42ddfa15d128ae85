import { stepTimeOf } from "../options/traits.ts";
import type { GrainLook, Light } from "../paint/light.ts";
import type { Swarm } from "../physics/swarm.ts";
import { LightColors } from "./colors.ts";
import type { Drawing } from "./mode.ts";
import { gainOf, SceneLight } from "./scene_light.ts";
import type { LightState } from "./state.ts";

/** The number of steps over which the light fades in at the start. */
export const SUNRISE = 40;
/** The steps in which the colours move once round the palette. */
const COLOR_CYCLE = 9000;
/** The most streak segments that a GPU draws in a step. Steps over `USUAL_STEP_TIME` get more. */
const PIECE_BUDGET = 160_000;
const USUAL_STEP_TIME = 20;
const MAX_PIECES_A_GRAIN = 4;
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

  /** `halfLife` is the number of steps in which a streak dims by half. */
  constructor(readonly state: LightState, halfLife: number) {
    this.#held = new SceneLight(state, halfLife, 0);
    this.#colors = new LightColors(state);
  }

  /** The colour that a grain of tone 0 has now. */
  get hue(): number {
    return colorAt(this.#colors.now, 0, this.state.steps);
  }

  get light(): Light {
    return this.#held.light;
  }

  /** The mean lifetime of light, in steps: how many steps' worth is visible at once. */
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

  /** The light that each of `count` grains must add in a step, to give a mean of `brightness`. */
  protected amountOf(count: number, brightness: number): number {
    const { options, steps, painter: { width, height } } = this.state;
    const gain = gainOf(options) * Math.min(steps / SUNRISE, 1);
    return gain * brightness * width * height / (count * this.afterglow);
  }

  /**
   * `count` is the number of grains that share the light, and `nominal` is the number requested.
   */
  protected lookOf(count: number, nominal: number, style: GrainStyle): GrainLook {
    const { scale, steps } = this.state;
    // Fewer grains get broader streaks, so that as many streaks cross a pixel at any resolution.
    const breadth = Math.max(scale * Math.sqrt(nominal / count), 1);
    const budget = PIECE_BUDGET * Math.max(stepTimeOf(this.state.options) / USUAL_STEP_TIME, 1);
    return {
      ...style,
      scale,
      colors: this.#colors.now,
      amount: Math.min(this.amountOf(count, style.brightness), MAX_AMOUNT * breadth ** 2),
      breadth,
      dots: Math.max(1, Math.min(Math.floor(budget / nominal), MAX_PIECES_A_GRAIN)),
      jitter: steps * Math.SQRT2 % 1,
      shift: 1 + steps / COLOR_CYCLE % 1,
    };
  }
}

/** The colour that grains of a tone have after some steps. */
export function colorAt(colors: readonly number[], tone: number, steps: number): number {
  return colors[Math.floor((tone + steps / COLOR_CYCLE) % 1 * colors.length)];
}
