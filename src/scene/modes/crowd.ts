import type { GrainLook } from "../../paint/light.ts";
import type { Bodies } from "../../physics/bodies.ts";
import { type Grains, newGrains, picksOf, type Swarm } from "../../physics/swarm.ts";
import { GrainDrawing } from "../grain_drawing.ts";
import type { LightMode } from "../mode.ts";
import type { LightState } from "../state.ts";

/** Drawing fewer grains than this would save little, and would no longer look like the crowd. */
const MIN_GRAINS = 10_000;
/** Bodies do not age, so every grain is given an age at which it is fully bright. */
const AGELESS = { age: 0.25, agePerGrain: 0, perSpeed: 0, perHeading: 0 };

export interface CrowdStyle {
  readonly halfLife: number;
  readonly brightness: number;
  /** With fewer bodies than this, each body gets extra grains, up to `spread` pixels away. */
  readonly leastGrains: number;
  readonly spread: number;
}

const PLAIN: CrowdStyle = { halfLife: 3, brightness: 0.6, leastGrains: 0, spread: 0 };

/** In place of balls, when there are too many to tell apart: each body is a grain of light. */
export const crowd: LightMode = { extent: () => 0, start: (state) => new Crowd(state, PLAIN) };

export class Crowd extends GrainDrawing {
  swarm!: Swarm;
  readonly #style: CrowdStyle;
  readonly #nominal: number;
  /** Used when grains and bodies differ in number: the grains, each grain's body, and its offset. */
  #motion!: Record<"x" | "y" | "vx" | "vy", Float32Array>;
  #picks!: Int32Array;
  #offsets!: readonly [x: Float32Array, y: Float32Array];

  constructor(state: LightState, style: CrowdStyle) {
    super(state, style.halfLife);
    this.#style = style;
    this.#nominal = Math.max(state.world.bodies.count, style.leastGrains);
    this.#makeSwarm();
  }

  step(): void {
    const { swarm } = this;
    const { bodies } = this.state.world;
    this.light.advance();
    swarm.write(0, swarm.count === bodies.count ? bodies : this.#follow(bodies), swarm.count);
    const style = { ...AGELESS, brightness: this.#style.brightness };
    this.light.addGrains(swarm, this.restyle(this.lookOf(swarm.count, this.#nominal, style)));
  }

  /** Lets a subclass change how the grains are drawn. */
  protected restyle(look: GrainLook): GrainLook {
    return look;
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

  /** Moves each grain to its body. */
  #follow({ x, y, vx, vy }: Bodies): Grains {
    const grains = this.#motion;
    const picks = this.#picks;
    const [across, down] = this.#offsets;
    for (let i = 0; i < picks.length; i++) {
      const body = picks[i];
      grains.x[i] = x[body] + across[i];
      grains.y[i] = y[body] + down[i];
      grains.vx[i] = vx[body];
      grains.vy[i] = vy[body];
    }
    return grains;
  }

  /** Makes all the grains, or a share of them while the player is saving time. */
  #makeSwarm(): void {
    const { painter, grainRatio, world: { bodies } } = this.state;
    const nominal = this.#nominal;
    const count = Math.min(Math.max(Math.ceil(nominal * grainRatio), MIN_GRAINS), nominal);
    const grains = newGrains(count);
    const { x, y, vx, vy, tone } = grains;
    const { spread } = this.#style;
    const offsetsBy = (wave: (angle: number) => number): Float32Array =>
      count > bodies.count
        ? x.map((_, i) => spread * (i * Math.SQRT2 % 1) * wave(i * i % 6283))
        : new Float32Array(count);
    // Bodies are in the order in which they were placed, so the colours show how they have mixed.
    for (let i = 0; i < count; i++) tone[i] = 0.5 * i / count;
    this.#picks = picksOf(bodies.count, count);
    this.#motion = { x, y, vx, vy };
    this.#offsets = [offsetsBy(Math.cos), offsetsBy(Math.sin)];
    this.#follow(bodies);
    this.swarm = painter.newSwarm(count);
    this.swarm.write(0, grains, count);
  }
}
