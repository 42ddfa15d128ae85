import type { Attractors } from "../../physics/attractors.ts";
import { type Homing, type HomingGrains, newGrains, type Swarm } from "../../physics/swarm.ts";
import { HOMING_DIM } from "../../raster/kernels/splat.wasm.ts";
import { withLight } from "../../raster/painter.ts";
import type { SceneState } from "../mode.ts";
import type { Pattern } from "./pattern.ts";

/** In steps, of which a quick one takes less: from the first birth to the last, and likewise for letting go. */
const EMITTING = 190, TEARING = 210;
/** How long one grain takes to be let go, and how long the last then flies before it has faded. */
const LOOSENING = 50, FLYING = 130 + HOMING_DIM;
/** From the start of the tearing to the end. */
export const PARTING_STEPS = TEARING + FLYING;
/** What the bodies' pull is multiplied by while it forms, while it holds, and as it is torn. */
const FORMING_PULL = 0.2, HOLDING_PULL = 0.8, TEARING_PULL = 5;
const FORMED_AT = 400, CALM_UNTIL = 600, STIRRING = 200;
const KEEP = 0.994;
/** Grains leave a body in this many threads, over a fan this many radians wide, at this speed. */
const THREADS = 90, FAN = 1.5, SPEED = 3.4, NOZZLE = 14;
/** Where grains wait to be born. */
const FAR_AWAY = -1e7;

/** One life of a pattern: its grains stream out of the bodies, settle, hold, and are torn away. */
export class Formation {
  swarm: Swarm;
  /** Where its middle is. It may be moved, slowly. */
  x = 0;
  y = 0;
  #age = 0;
  #born = 0;
  #tornAt = Infinity;

  /** `haste` is how many of its own steps it lives through in each. `turn` varies its streams. */
  constructor(
    readonly state: SceneState,
    public pattern: Pattern,
    readonly turn: number,
    readonly haste = 1,
  ) {
    this.swarm = withLight(state.painter).newSwarm(pattern.x.length);
    this.#park(0);
  }

  get isOver(): boolean {
    return this.#age > this.#tornAt + PARTING_STEPS;
  }

  /** From 0 to 1: how fully it has formed, and has yet to be torn. */
  get wholeness(): number {
    return Math.max(
      0,
      Math.min((this.#age - FORMED_AT) / LOOSENING, 1 - (this.#age - this.#tornAt) / LOOSENING, 1),
    );
  }

  /** As the kernels count it: below 0, a grain dims. */
  get ages(): Pick<Homing, "age" | "agePerGrain"> {
    const left = this.#tornAt + PARTING_STEPS - this.#age;
    return left < HOMING_DIM
      ? { age: Math.min(-left, -1e-3), agePerGrain: 0 }
      : { age: this.#age, agePerGrain: -EMITTING / this.swarm.count };
  }

  tear(): void {
    this.#tornAt = Math.min(this.#tornAt, this.#age);
  }

  step(attractors: Attractors): void {
    const { swarm } = this,
      age = this.#age += this.haste,
      torn = Math.max(age - this.#tornAt, -LOOSENING);
    // A clock has to be read at a glance, at any moment.
    const stirred = this.state.clock ? 0 : Math.max(0, Math.min((age - CALM_UNTIL) / STIRRING, 1));
    const gain = FORMING_PULL + (HOLDING_PULL - FORMING_PULL) * stirred +
      TEARING_PULL * Math.max(0, Math.min(torn / TEARING, 1));
    const pull = attractors.pull(KEEP);
    swarm.move({
      ...pull,
      attractors: pull.attractors.map((value, i) => i % 4 === 2 ? gain * value : value),
      homing: {
        ...this.ages,
        grip: 1 - torn / LOOSENING,
        gripPerGrain: TEARING / LOOSENING / swarm.count,
        driftX: this.x,
        driftY: this.y,
        // A gust dies sooner than the pointer's pull, so that the hole heals in a few seconds.
        pointer: { ...attractors.pointer, share: attractors.pointer.share ** 3 },
      },
    });
    this.#emit(Math.min(Math.floor(swarm.count * age / EMITTING), swarm.count), false);
  }

  /** Carries on with the state's present painter, and as many grains as that can afford. */
  reshape(): void {
    const { swarm, pattern, state: { painter, grainRatio } } = this, wereBorn = this.#born;
    this.pattern = pattern.withGrainRatio(grainRatio);
    this.swarm = withLight(painter).newSwarm(this.pattern.x.length);
    this.#born = 0;
    const old = swarm.read(), born = Math.floor(wereBorn * this.swarm.count / swarm.count);
    if (old) this.#inherit(born, old, (x, y) => Math.min(pattern.homeAt(x, y), wereBorn - 1));
    else this.#emit(born, true);
    this.#park(born);
    swarm.dispose();
  }

  /** Each grain carries on as the old one from the same place did, as far from home and as fast. */
  #inherit(count: number, old: HomingGrains, oldAt: (x: number, y: number) => number): void {
    const { x, y, swatches } = this.pattern, grains = newGrains(count);
    for (let i = 0; i < count; i++) {
      const from = oldAt(x[i], y[i]);
      grains.x[i] = x[i] + old.x[from] - old.homeX[from];
      grains.y[i] = y[i] + old.y[from] - old.homeY[from];
      grains.vx[i] = old.vx[from];
      grains.vy[i] = old.vy[from];
      grains.tone[i] = old.tone[from];
      [grains.homeX[i], grains.homeY[i], grains.swatch[i]] = [x[i], y[i], swatches[i]];
    }
    this.swarm.write(0, grains, this.#born = count);
  }

  #park(first: number): void {
    const length = this.swarm.count - first;
    if (length === 0) return;
    const grains = newGrains(length);
    grains.x.fill(FAR_AWAY);
    this.swarm.write(first, grains, length);
  }

  /** Neighbours at home leave side by side, so they fly as sheets and not as a fog. */
  #emit(until: number, isAtHome: boolean): void {
    const { pattern, turn, state: { world: { bodies } } } = this,
      first = this.#born,
      length = until - first;
    if (length <= 0) return;
    const grains = newGrains(length), side = turn % 2 ? 1 : -1;
    for (let i = 0; i < length; i++) {
      const homeX = pattern.x[first + i],
        homeY = pattern.y[first + i],
        across = homeX / pattern.width;
      // The upper and the lower half each have a body, and swing round from opposite sides.
      const down = Math.round(THREADS * homeY / pattern.height) / THREADS, half = down < 0 ? -1 : 1;
      const body = (turn + Math.max(half, 0)) % bodies.count, radius = bodies.size[body] / 2;
      const fromX = bodies.x[body] + radius, fromY = bodies.y[body] + radius;
      const angle = Math.atan2(this.y - fromY, this.x - fromX) +
        side * (0.7 * half + 2 * FAN * down) + 1.2 * across;
      const cosine = Math.cos(angle),
        sine = Math.sin(angle),
        lead = NOZZLE + SPEED * (1 - i / length);
      grains.x[i] = isAtHome ? this.x + homeX : fromX + lead * cosine;
      grains.y[i] = isAtHome ? this.y + homeY : fromY + lead * sine;
      grains.vx[i] = isAtHome ? 0 : SPEED * cosine;
      grains.vy[i] = isAtHome ? 0 : SPEED * sine;
      grains.tone[i] = 0.5 * body / bodies.count + 0.4 * Math.abs(down);
      [grains.homeX[i], grains.homeY[i], grains.swatch[i]] = [
        homeX,
        homeY,
        pattern.swatches[first + i],
      ];
    }
    this.swarm.write(first, grains, length);
    this.#born = until;
  }
}
