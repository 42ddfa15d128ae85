import { stepTimeOf } from "../options/traits.ts";
import { withLight } from "../paint/painter.ts";
import { Attractors } from "../physics/attractors.ts";
import { Dust } from "../physics/dust.ts";
import { whirlpool } from "../physics/dust_sources.ts";
import type { Swarm } from "../physics/swarm.ts";
import { GrainDrawing } from "./grain_drawing.ts";
import type { Detail, SceneState } from "./state.ts";

const HALF_LIFE = 14;
/** The source `logo` is a backdrop for content, so its dust is dimmer. */
const BRIGHTNESS = 0.7, BACKDROP_BRIGHTNESS = 0.42;
/** Dust from another scene takes on this share of its new look in each step. */
const EASING = 0.05;
/** A whirlpool feels the bodies only by degrees, or each body would blow a bubble in the dust. */
const CALM_STEPS = 260;

/** Dust, drawn as light over whatever the mode has drawn. */
export class DustDrawing extends GrainDrawing {
  readonly attractors: Attractors;
  readonly #dust: Dust;
  readonly #calmFrom: number;
  readonly #look: { brightness: number; perSpeed: number; perHeading: number };

  /**
   * @param before The grains of the previous scene, which this dust starts from.
   * @param takesOver Whether this dust also takes over the previous dust's light and colours.
   */
  constructor(state: SceneState, before: GrainDrawing | null, takesOver: boolean) {
    const previous = takesOver && before instanceof DustDrawing ? before : null;
    super(state, HALF_LIFE, previous);
    const { options, world, seed } = state;
    const isBackdrop = options["dust-source"] === "logo";
    const source = options["dust-source"] === "logo" ? "jets" : options["dust-source"];
    this.attractors = new Attractors(world);
    this.#dust = new Dust(this.#newSwarm(), options.dust, source, this.attractors, seed);
    this.#look = previous ? previous.#look : this.#ownLook;
    this.#calmFrom = isBackdrop && !before ? state.steps : -Infinity;
    if (before) {
      const zoom = world.rules.width / before.state.world.rules.width;
      const pace = stepTimeOf(options) / stepTimeOf(before.state.options);
      const oldest = previous ? previous.#dust.oldest / previous.swarm.count : 0;
      this.#dust.takeOver(before.swarm, oldest, zoom, pace);
      previous?.swarm.dispose();
    } else {
      this.#dust.emitAll(isBackdrop ? whirlpool : undefined);
    }
  }

  get swarm(): Swarm {
    return this.#dust.swarm;
  }

  step(detail: Detail): void {
    if (detail === "bodies") return;
    const dust = this.#dust;
    const look = this.#look;
    const own = this.#ownLook;
    this.light.advance();
    this.attractors.step(Math.min((this.state.steps - this.#calmFrom) / CALM_STEPS, 1) ** 3);
    dust.step();
    for (const key of ["brightness", "perSpeed", "perHeading"] as const) {
      look[key] += EASING * (own[key] - look[key]);
    }
    if (detail === "unlit") return;
    const { swarm } = dust;
    const ages = { age: dust.oldest / swarm.count, agePerGrain: -1 / swarm.count };
    const style = { ...look, ...ages };
    this.light.addGrains(swarm, this.lookOf(swarm.count, this.state.options.dust, style));
  }

  override reshape(zoom: number): void {
    super.reshape(zoom);
    this.#dust.moveTo(this.#newSwarm());
  }

  override dispose(): void {
    super.dispose();
    this.swarm.dispose();
  }

  get #ownLook(): { brightness: number; perSpeed: number; perHeading: number } {
    const { options } = this.state;
    const byMotion = Number(this.#dust.source.isColoredByMotion);
    return {
      brightness: options["dust-source"] === "logo" ? BACKDROP_BRIGHTNESS : BRIGHTNESS,
      // Speeds go by the root of the force, and colour by the root of speed.
      perSpeed: byMotion * 0.16 / (options.strength ** 0.25 || 1),
      perHeading: byMotion * 0.1,
    };
  }

  #newSwarm(): Swarm {
    const { painter, grainRatio, options } = this.state;
    return withLight(painter).newSwarm(Math.ceil(options.dust * grainRatio));
  }
}
