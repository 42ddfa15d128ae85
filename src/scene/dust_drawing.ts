import { Attractors } from "../physics/attractors.ts";
import { Dust } from "../physics/dust.ts";
import type { Swarm } from "../physics/swarm.ts";
import { GrainDrawing } from "./grain_drawing.ts";
import type { SceneState } from "./mode.ts";

const HALF_LIFE = 14, BRIGHTNESS = 0.7;

/** Dust, as light over whatever the mode has drawn. */
export class DustDrawing extends GrainDrawing {
  readonly attractors: Attractors;
  readonly #dust: Dust;

  constructor(state: SceneState) {
    super(state, "dust", HALF_LIFE);
    const { options, world, seed } = state;
    this.attractors = new Attractors(world);
    const swarm = this.#newSwarm();
    this.#dust = new Dust(swarm, options.dust, options["dust-source"], this.attractors, seed);
  }

  step(): void {
    const dust = this.#dust, { swarm, source } = dust, byMotion = Number(source.isColoredByMotion);
    this.light.advance();
    this.attractors.step();
    dust.step();
    const look = this.lookOf(swarm.count, this.state.options.dust, {
      brightness: BRIGHTNESS,
      age: dust.oldest / swarm.count,
      agePerGrain: -1 / swarm.count,
      // Speeds go by the root of the force, and colour by the root of speed.
      perSpeed: byMotion * 0.16 / (this.state.options.strength ** 0.25 || 1),
      perHeading: byMotion * 0.1,
    });
    this.light.addGrains(swarm, look);
  }

  override reshape(zoom: number): void {
    super.reshape(zoom);
    this.#dust.moveTo(this.#newSwarm());
  }

  dispose(): void {
    this.#dust.swarm.dispose();
  }

  #newSwarm(): Swarm {
    const { painter, options, grainRatio } = this.state;
    return painter.newSwarm(Math.ceil(options.dust * grainRatio));
  }
}
