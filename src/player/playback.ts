import { smoothstep } from "../scene/ease.ts";
import type { Scene } from "../scene/scene.ts";
import type { Detail } from "../scene/state.ts";
import { StepClock } from "./step_clock.ts";

/** The most steps that the bodies take alone in one frame, and the most bodies that may do so. */
const MAX_HURRIED_STEPS = 64, MAX_HURRIED_BODIES = 500;

/** With its extra steps, a frame takes at most this many times its usual steps. */
const MAX_LOAD = 3;

/** A scene that is on the screen, with its own clock. Times are in milliseconds. */
export class Playback {
  readonly clock = new StepClock();
  #age = 0;
  #extraSteps = 0;
  #extraStepsAllowed = 0;

  /** While the scene fades in, it takes extra steps, since its first steps show little. */
  constructor(readonly scene: Scene, readonly fadeTime: number) {}

  get opacity(): number {
    return this.#age >= this.fadeTime ? 1 : smoothstep(this.#age / this.fadeTime);
  }

  /**
   * Starts a frame, `time` after the last frame.
   *
   * @param simulated How much of `time` the scene is to simulate.
   * @param usualTime The time between frames that are not late.
   */
  advance(time: number, simulated: number, stepTime: number, usualTime: number): void {
    this.#age += time;
    this.clock.advance(simulated, stepTime);
    const usualSteps = Math.max(Math.round(usualTime / stepTime), 1);
    this.#extraStepsAllowed = MAX_LOAD * usualSteps - this.clock.stepsDue;
  }

  /** Lets the bodies catch up alone, if the picture is what holds them back. Returns the steps taken. */
  hurry(): number {
    const { plan: { options, needsLight }, state } = this.scene;
    const canHurry = needsLight && options.delay > 0 &&
      state.world.bodies.count <= MAX_HURRIED_BODIES;
    let steps = 0;
    while (canHurry && steps < MAX_HURRIED_STEPS && this.step("bodies")) steps++;
    return steps;
  }

  /** Takes a step if a step is due. */
  step(detail: Detail = "all"): boolean {
    const { scene } = this;
    const share = this.#age / this.fadeTime;
    if (!this.clock.take()) return false;
    if (share < 1) this.#extraSteps += scene.warmUpRate * (1 - share ** 4);
    for (; this.#extraSteps >= 1; this.#extraSteps--) {
      if (this.#extraStepsAllowed-- > 0) scene.step(detail === "all" ? "unlit" : detail);
    }
    scene.step(detail);
    return true;
  }
}
