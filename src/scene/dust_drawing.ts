import { Attractors } from "../physics/attractors.ts";
import { Dust } from "../physics/dust.ts";
import type { Swarm } from "../physics/swarm.ts";
import { withLight } from "../raster/painter.ts";
import { GrainDrawing } from "./grain_drawing.ts";
import type { SceneState } from "./mode.ts";

const HALF_LIFE = 14, BRIGHTNESS = 0.7;

/** Dust, as light over whatever the mode has drawn. */
export class DustDrawing extends GrainDrawing {
  readonly attractors: Attractors;
  readonly #dust: Dust;

  /** It has this `share` of the grains that the options ask for. */
  constructor(state: SceneState, readonly share = 1, readonly brightness = BRIGHTNESS) {
    super(state, HALF_LIFE);
    const { options, world, seed } = state;
    this.attractors = new Attractors(world);
    const source = options["dust-source"] === "logo" ? "jets" : options["dust-source"];
    this.#dust = new Dust(this.#newSwarm(), share * options.dust, source, this.attractors, seed);
  }

  /** A step that leaves no light. */
  move(): void {
    this.attractors.step();
    this.#dust.step();
  }

  step(): void {
    const dust = this.#dust, { swarm, source } = dust, byMotion = Number(source.isColoredByMotion);
    this.light.advance();
    this.move();
    const look = this.lookOf(swarm.count, this.share * this.state.options.dust, {
      brightness: this.brightness,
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

  override dispose(): void {
    super.dispose();
    this.#dust.swarm.dispose();
  }

  #newSwarm(): Swarm {
    const { painter, options, grainRatio } = this.state;
    return withLight(painter).newSwarm(Math.ceil(this.share * options.dust * grainRatio));
  }
}
