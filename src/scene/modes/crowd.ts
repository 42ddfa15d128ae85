import { withLight } from "../../raster/painter.ts";
import { WHITE } from "../../raster/pixel.ts";
import { isMono, isPale } from "../palette.ts";
import { type Grains, newGrains, type Swarm, thin } from "../../physics/swarm.ts";
import { GrainDrawing } from "../grain_drawing.ts";
import type { Mode, SceneState } from "../mode.ts";

const HALF_LIFE = 2;
/** Fewer than this would cost little less, and no longer look like the crowd. */
const MIN_GRAINS = 10_000;
const MOTION = ["x", "y", "vx", "vy"] as const;
/** Bodies do not age, so all stay in their prime. */
const STYLE = { brightness: 0.17, age: 0.25, agePerGrain: 0, perSpeed: 0, perHeading: 0 };

/** A body this many times as heavy as the last is a core. It glows as these spots: radius, and amount. */
const CORE_MASS = 1000, CORE_GLOW = [[45, 1.2], [110, 0.4], [330, 0.08]], CORE_COLOR = 0xffdcb0;
/** This many bodies stand out as single stars, up to this radius. */
const STARS = 600, STAR_RADIUS = 4, STAR_AMOUNT = 3;

/** In place of balls, when there are too many to tell apart: each body is a grain of light. */
export const crowd: Mode = { extent: () => 0, start: (state) => new Crowd(state) };

class Crowd extends GrainDrawing {
  /** The bodies that are drawn. */
  #grains!: Grains;
  swarm!: Swarm;

  constructor(state: SceneState) {
    super(state, HALF_LIFE);
    this.#makeSwarm();
  }

  step(): void {
    const { swarm } = this, grains = this.#grains, { bodies } = this.state.world;
    this.light.advance();
    if (swarm.count < bodies.count) {
      for (const field of MOTION) thin(bodies[field], bodies.count, grains[field]);
    }
    swarm.write(0, grains, swarm.count);
    this.light.addGrains(swarm, this.lookOf(swarm.count, bodies.count, STYLE));
    this.#addStars();
  }

  /** It has a grain for each body, or for a share of them where the pace calls for fewer. */
  #makeSwarm(): void {
    const { painter, grainRatio, world: { bodies } } = this.state;
    const count = Math.min(
      Math.max(Math.ceil(bodies.count * grainRatio), MIN_GRAINS),
      bodies.count,
    );
    const { x, y, vx, vy } = count < bodies.count ? newGrains(count) : bodies;
    // By where they started, so that the colours show how they have been stirred since.
    const tone = new Float32Array(count).map((_, i) => 0.5 * i / count);
    this.#grains = { x, y, vx, vy, tone };
    this.swarm = withLight(painter).newSwarm(count);
  }

  #addStars(): void {
    const {
      light,
      state: { world: { bodies: { mass, count } }, centers: { x, y }, scale, steps, options },
    } = this;
    const dawn = Math.min(steps / 20, 1), isPlain = isMono(options) || isPale(options.background);
    const color = isPlain ? this.hue : CORE_COLOR;
    for (let core = 0; mass[core] > CORE_MASS * mass[count - 1]; core++) {
      for (const [radius, amount] of CORE_GLOW) {
        light.setColor(color, dawn * amount);
        light.spot(x[core], y[core], radius * scale, 1);
      }
    }
    light.setColor(isPlain ? color : WHITE, dawn * STAR_AMOUNT);
    for (let star = 1; star <= STARS; star++) {
      // Mostly the outer ones, which are slow enough to stay points.
      const body = Math.floor((count - 1) * (star / STARS) ** 0.35),
        brightness = (star * Math.SQRT2 % 1) ** 3;
      const radius = STAR_RADIUS * scale * (0.45 + 0.55 * brightness);
      light.spot(
        x[body],
        y[body],
        Math.max(radius, 1.2),
        (0.2 + 0.8 * brightness) * Math.min(radius / 1.2, 1) ** 2,
      );
    }
  }

  override reshape(zoom: number): void {
    super.reshape(zoom);
    this.swarm.dispose();
    this.#makeSwarm();
  }

  override dispose(): void {
    super.dispose();
    this.swarm.dispose();
  }
}
