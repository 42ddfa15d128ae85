import { newGrains, type Swarm, thin } from "../../physics/swarm.ts";
import { withLight } from "../../raster/painter.ts";
import { GrainDrawing } from "../grain_drawing.ts";
import type { Mode, SceneState } from "../mode.ts";

/** Fewer than this would cost little less, and no longer look like the crowd. */
const MIN_GRAINS = 10_000;
const MOTION = ["x", "y", "vx", "vy"] as const;
/** Bodies do not age, so all stay in their prime. */
const AGELESS = { age: 0.25, agePerGrain: 0, perSpeed: 0, perHeading: 0 };

export interface CrowdStyle {
  readonly halfLife: number;
  readonly brightness: number;
  /** With fewer bodies than this, each has companions, which stay within some pixels of it. */
  readonly leastGrains: number;
  readonly spread: number;
}

const PLAIN: CrowdStyle = { halfLife: 3, brightness: 0.6, leastGrains: 0, spread: 0 };

/** In place of balls, when there are too many to tell apart: each body is a grain of light. */
export const crowd: Mode = { extent: () => 0, start: (state) => new Crowd(state, PLAIN) };

export class Crowd extends GrainDrawing {
  swarm!: Swarm;
  readonly #style: CrowdStyle;
  readonly #nominal: number;
  /** The grains, where they are not just the bodies, and how far each is from its body. */
  #motion!: Record<typeof MOTION[number], Float32Array>;
  #offsets!: readonly [x: Float32Array, y: Float32Array];

  constructor(state: SceneState, style: CrowdStyle) {
    super(state, style.halfLife);
    this.#style = style;
    this.#nominal = Math.max(state.world.bodies.count, style.leastGrains);
    this.#makeSwarm();
  }

  step(): void {
    const { swarm } = this,
      { bodies } = this.state.world,
      { x, y } = this.#motion,
      [across, down] = this.#offsets;
    this.light.advance();
    if (swarm.count !== bodies.count) {
      for (const field of MOTION) thin(bodies[field], bodies.count, this.#motion[field]);
      for (let i = 0; i < across.length; i++) {
        x[i] += across[i];
        y[i] += down[i];
      }
    }
    swarm.write(0, swarm.count === bodies.count ? bodies : this.#motion, swarm.count);
    this.light.addGrains(
      swarm,
      this.lookOf(swarm.count, this.#nominal, { ...AGELESS, brightness: this.#style.brightness }),
    );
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

  /** It has all its grains, or a share of them where the pace calls for fewer. */
  #makeSwarm(): void {
    const { painter, grainRatio, world: { bodies } } = this.state, nominal = this.#nominal;
    const count = Math.min(Math.max(Math.ceil(nominal * grainRatio), MIN_GRAINS), nominal),
      grains = newGrains(count);
    const { x, y, vx, vy, tone } = grains,
      scattered = new Float32Array(count > bodies.count ? count : 0);
    const offsetsBy = (wave: (angle: number) => number): Float32Array =>
      scattered.map((_, i) =>
        this.#style.spread * Math.sqrt(i * Math.SQRT2 % 1) * wave(i * i % 6283)
      );
    // By where they started, so that the colours show how they have been stirred since.
    for (let i = 0; i < count; i++) tone[i] = 0.5 * i / count;
    for (const field of MOTION) thin(bodies[field], bodies.count, grains[field]);
    this.#motion = { x, y, vx, vy };
    this.#offsets = [offsetsBy(Math.cos), offsetsBy(Math.sin)];
    this.swarm = withLight(painter).newSwarm(count);
    this.swarm.write(0, grains, count);
  }
}
