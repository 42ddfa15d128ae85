import type { Grains, Swarm } from "../../physics/swarm.ts";
import { GrainDrawing } from "../grain_drawing.ts";
import type { Mode, SceneState } from "../mode.ts";

const HALF_LIFE = 3;
/** Bodies do not age, so all stay in their prime. */
const STYLE = { brightness: 0.6, age: 0.25, agePerGrain: 0, perSpeed: 0, perHeading: 0 };

/** In place of balls, when there are too many to tell apart: each body is a grain of light. */
export const crowd: Mode = { extent: () => 0, start: (state) => new Crowd(state) };

class Crowd extends GrainDrawing {
  readonly #grains: Grains;
  #swarm: Swarm;

  constructor(state: SceneState) {
    super(state, "trail", HALF_LIFE);
    const { x, y, vx, vy, count } = state.world.bodies;
    // By where they started, so that the colours show how they have been stirred since.
    const tone = new Float32Array(count).map((_, i) => 0.5 * i / count);
    this.#grains = { x, y, vx, vy, tone };
    this.#swarm = state.painter.newSwarm(count);
  }

  step(): void {
    const swarm = this.#swarm;
    this.light.advance();
    swarm.write(0, this.#grains, swarm.count);
    this.light.addGrains(swarm, this.lookOf(swarm.count, swarm.count, STYLE));
  }

  override reshape(zoom: number): void {
    super.reshape(zoom);
    this.dispose();
    this.#swarm = this.state.painter.newSwarm(this.#swarm.count);
  }

  dispose(): void {
    this.#swarm.dispose();
  }
}
