import { stepTimeOf } from "../options/traits.ts";
import { withLight } from "../paint/painter.ts";
import type { Attractors } from "../physics/attractors.ts";
import { GUST_RADIUS } from "../physics/kernels/dust.wasm.ts";
import type { HomingGrains, Swarm } from "../physics/swarm.ts";
import { smoothstep } from "../scene/ease.ts";
import type { SceneState } from "../scene/state.ts";
import type { Figure } from "./figure.ts";
import { atHome } from "./match.ts";
import type { Pattern } from "./pattern.ts";

// Times are in milliseconds.
/** The leftmost grains are home with this share of the flight to spare. */
const STAGGER = 0.22;
/** Over the last of these shares of the flight, the picture comes up whatever its cover. */
const CLOSING = 0.1;
/** How long a picture that leaves takes to turn to grains, at the most, and those to fade. */
const DISSOLVING = 400, FADING = 2500;
/** A gust counts until it is this weak. Then the grains have this long to get home. */
const LEAST_GUST = 0.03, HEALING = 1200, STIRRING = 350;
const KEEP = 0.994;
/** More grains would make setting out a hitch, and are in sight only for seconds. */
const MAX_GRAIN_RATIO = 2;

/** How grains get to their homes. */
export interface Flight {
  readonly time: number;
  /** How long they fly free first, and what the bodies' pull is multiplied by. */
  readonly wait: number;
  readonly pull: number;
}

/** One figure in one place. Its grains fly home, and then rest, at no cost, until they are needed. */
export class Formation {
  /** Null while they rest, or once another has taken them. */
  swarm: Swarm | null = null;
  pattern!: Pattern;
  /** Where its middle is in the box. It may be moved, slowly. */
  x = 0;
  y = 0;
  /** Since the last grain was home. */
  age = Infinity;
  #flight: Flight = { time: 1, wait: 0, pull: 0 };
  #sinceLeaving = -Infinity;
  #dissolving = DISSOLVING;
  #sinceGust = Infinity;
  /** From 0 to 1: how far it is from having been stirred. */
  #calm = 1;

  /** It is whole until it is told to fly. `grains` is how many it has at full detail. */
  constructor(public state: SceneState, public figure: Figure, readonly grains: number) {}

  /** From 0 to 1: how much of its picture shows where no grain has settled. */
  get wholeness(): number {
    return this.#calm * smoothstep(1 + this.age / (CLOSING * this.#flight.time));
  }

  /** Those of its picture and of its grains, which fall to 0 as it leaves. */
  get opacities(): [picture: number, grains: number] {
    const since = this.#sinceLeaving;
    return [
      1 - smoothstep(since / this.#dissolving),
      this.swarm ? 1 - smoothstep(since / FADING) : 0,
    ];
  }

  /** How far through its flight the first grain is, and how much further each of the next. */
  get progress(): { age: number; agePerGrain: number } {
    const span = 1 - STAGGER;
    return {
      age: 1 + Math.min(this.age / this.#flight.time + STAGGER, 1) / span,
      agePerGrain: -STAGGER / span / this.pattern.x.length,
    };
  }

  /** Has its grains start from wherever `place` puts them. */
  fly(flight: Flight, place: (pattern: Pattern) => HomingGrains): void {
    this.#flight = flight;
    this.age = -flight.wait - flight.time;
    this.#wake(place);
  }

  /** Its grains as they are now, and how many. */
  read(): [HomingGrains, number] {
    const flying = this.swarm?.read();
    if (flying) return [flying, this.swarm!.count];
    const pattern = this.#patternNow();
    return [atHome(pattern, this.x, this.y), pattern.x.length];
  }

  /** Its picture fades. Its grains go to a successor that is to fly for some time, or fly free. */
  leave(successorTime: number | null): void {
    this.#sinceLeaving = 0;
    if (successorTime === null) return this.#wake();
    this.#dissolving = Math.min(DISSOLVING, successorTime / 3);
    this.dispose();
  }

  /** Lets a step's time pass, whether or not the grains move. */
  tick({ x, y, share }: Attractors["pointer"]): void {
    const time = stepTimeOf(this.state.options), { width, height } = this.figure;
    this.#sinceLeaving += time;
    if (this.#sinceLeaving > 0) return;
    const isNear = Math.abs(x - this.x) < width / 2 + GUST_RADIUS &&
      Math.abs(y - this.y) < height / 2 + GUST_RADIUS;
    this.age += time;
    this.#sinceGust = isNear && gustOf(share) > LEAST_GUST ? 0 : this.#sinceGust + time;
    const isStirred = this.#sinceGust < HEALING;
    this.#calm = Math.max(0, Math.min(this.#calm + (isStirred ? -time : time) / STIRRING, 1));
    if (isStirred) this.#wake();
    else if (this.wholeness === 1) this.dispose();
  }

  move(attractors: Attractors): void {
    const { swarm } = this,
      { time, pull: asked } = this.#flight,
      step = stepTimeOf(this.state.options);
    if (!swarm) return;
    const isFree = this.#sinceLeaving >= 0, pull = attractors.pull(KEEP), gain = isFree ? 1 : asked;
    swarm.move({
      ...pull,
      attractors: pull.attractors.map((value, i) => i % 4 === 2 ? gain * value : value),
      homing: {
        flight: (1 - STAGGER) * time / step,
        remaining: isFree ? 1e9 : Math.max(-this.age - STAGGER * time, -1e9) / step,
        remainingPerGrain: STAGGER * time / step / swarm.count,
        driftX: this.x,
        driftY: this.y,
        pointer: { ...attractors.pointer, share: gustOf(attractors.pointer.share) },
      },
    });
  }

  /** Carries on with the state's present painter. */
  reshape(): void {
    const old = this.swarm;
    if (!old) return;
    this.swarm = withLight(this.state.painter).newSwarm(old.count);
    if (!this.swarm.copy(old, 1, 1)) {
      this.swarm.write(0, atHome(this.pattern, this.x, this.y), old.count);
    }
    old.dispose();
  }

  dispose(): void {
    this.swarm?.dispose();
    this.swarm = null;
  }

  #wake(place = (pattern: Pattern): HomingGrains => atHome(pattern, this.x, this.y)): void {
    if (this.swarm) return;
    const { length } = (this.pattern = this.#patternNow()).x;
    this.swarm = withLight(this.state.painter).newSwarm(length);
    this.swarm.write(0, place(this.pattern), length);
  }

  #patternNow(): Pattern {
    return this.figure.patternFor(this.grains * Math.min(this.state.grainRatio, MAX_GRAIN_RATIO));
  }
}

/** A gust dies sooner than the pointer's pull, so that the hole heals in a few seconds. */
function gustOf(share: number): number {
  return share ** 3;
}
