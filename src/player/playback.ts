import { smoothstep } from "../scene/ease.ts";
import type { Scene } from "../scene/scene.ts";
import type { Detail } from "../scene/state.ts";
import { StepClock } from "./step_clock.ts";

/** The most steps that the bodies take alone in one go, and the most bodies that do. */
const MAX_HURRIED_STEPS = 64, MAX_HURRIED_BODIES = 500;

/** A scene that is on the screen, with its own clock. Times are in milliseconds. */
export class Playback {
  readonly clock = new StepClock();
  #age = 0;
  #extraSteps = 0;

  /** It comes up over `fadeTime`, and meanwhile hurries through its first steps, which show little. */
  constructor(readonly scene: Scene, readonly fadeTime: number) {}

  get opacity(): number {
    return this.#age >= this.fadeTime ? 1 : smoothstep(this.#age / this.fadeTime);
  }

  advance(time: number, stepTime: number): void {
    this.#age += time;
    this.clock.advance(time, stepTime);
  }

  /** Has the bodies catch up alone, if it is the picture that holds them back. Returns the steps taken. */
  hurry(): number {
    const { plan: { options, needsLight }, state } = this.scene;
    const canHurry = needsLight && options.delay > 0 &&
      state.world.bodies.count <= MAX_HURRIED_BODIES;
    let steps = 0;
    while (canHurry && steps < MAX_HURRIED_STEPS && this.step("bodies")) steps++;
    return steps;
  }

  /** Takes a step if one is due. */
  step(detail: Detail = "all"): boolean {
    const { scene } = this, share = this.#age / this.fadeTime;
    if (!this.clock.take()) return false;
    if (share < 1) this.#extraSteps += scene.warmUpRate * (1 - share ** 4);
    for (; this.#extraSteps >= 1; this.#extraSteps--) {
      scene.step(detail === "all" ? "unlit" : detail);
    }
    scene.step(detail);
    return true;
  }
}
