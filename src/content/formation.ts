import type { Area } from "../image/area.ts";
import type { GrainLook } from "../paint/light.ts";
import type { LightPainter } from "../paint/painter.ts";
import { GUST_RADIUS } from "../physics/kernels/dust.wasm.ts";
import type { HomingGrains, Swarm } from "../physics/swarm.ts";
import { smoothstep } from "../scene/ease.ts";
import { boundsOf, type Drift, type Figure } from "./figure.ts";
import { atHome, copyOf } from "./match.ts";
import { type Pattern, patternOf } from "./pattern.ts";

// Times are in milliseconds.
/** The content's grains move on a clock of their own, whatever the scene's pace. */
export const STEP_TIME = 1000 / 60;
/** How many steps the grains' light takes to dim by half. */
export const HALF_LIFE = 10;
/** The light has died away this long after the last grain. */
const AFTERGLOW = 7 * HALF_LIFE * STEP_TIME;
/** The leftmost grains are home with this share of the flight to spare. */
const STAGGER = 0.22;
/** Over this last share of the flight, the figures come up even where no grain has settled. */
const CLOSING = 0.1;
/** Grains that leave the scene light up over this long. Grains with no home fade over this long. */
const KINDLING = 300, FADING = 1800;
/** A gust counts until it is this weak. The grains then have `HEALING` to get home. */
export const LEAST_GUST = 0.03;
const HEALING = 1200, STIRRING = 350;
const KEEP = 0.994;
/** How bright the grains would be if they were spread over the figures, and how well they cover them. */
const BRIGHTNESS = 1.5, COVER = 1.7;
const DOT_BUDGET = 200_000, MAX_DOTS = 8;
const NO_ATTRACTORS = new Float32Array(0);

/** What grains are drawn with. */
export interface GrainStage {
  readonly painter: LightPainter;
  /** Screen pixels per unit of the grains. */
  readonly scale: number;
  readonly background: number;
}

/** A pointer blows grains away, with a strength that falls from 1 as the pointer rests. */
export interface Gust {
  readonly x: number;
  readonly y: number;
  readonly share: number;
}

/** Figures that arrived together. They have grains only while they form, are stirred, or fly away. */
export class Formation {
  swarm: Swarm | null = null;
  /** The time since the last grain was home. It is negative during the flight. */
  age = Infinity;
  #pattern!: Pattern;
  #flightTime = 1;
  #sinceWaking = Infinity;
  #sinceRelease = -Infinity;
  #sinceGust = Infinity;
  #sinceGrains = Infinity;
  /** From 0 while the figures are stirred, to 1. */
  #calm = 1;
  #steps = 0;

  /**
   * The figures are whole until they are told to fly.
   *
   * @param grains How many grains the figures get.
   * @param range The pixels that the grains stay within, or null if the grains may fly anywhere.
   */
  constructor(
    public figures: readonly Figure[],
    readonly grains: number,
    readonly stage: GrainStage,
    public range: Area | null = null,
  ) {}

  /** From 0 to 1: how much of the figures shows where no grain has settled. */
  get wholeness(): number {
    return this.#calm * smoothstep(1 + this.age / (CLOSING * this.#flightTime));
  }

  /** Whether the figures are whole, and no light of their grains is left beneath them. */
  get isAtRest(): boolean {
    return this.swarm === null && this.#sinceGrains >= AFTERGLOW;
  }

  /**
   * Starts the grains from where `place` puts them.
   *
   * @param wait How long the grains fly free before they turn for home.
   * @param isNew Whether the grains were not on show before, so that they have to light up.
   */
  fly(time: number, wait: number, isNew: boolean, place: (pattern: Pattern) => HomingGrains): void {
    this.#flightTime = time;
    this.age = -wait - time;
    this.#wake(place);
    this.#sinceWaking = isNew ? 0 : Infinity;
  }

  /** Lets the grains fly on with no home, and fade. */
  release(place: (pattern: Pattern) => HomingGrains): void {
    this.#wake(place);
    this.figures = [];
    this.#sinceRelease = 0;
  }

  /** The grains that are in flight, or null if there are none. */
  read(): HomingGrains | null {
    const grains = this.swarm?.read();
    return grains ? copyOf(grains, this.swarm!.count) : null;
  }

  /** Lets time pass, whether or not the grains move. */
  tick(time: number, gust: Gust, drift: Drift): void {
    this.age += time;
    this.#sinceWaking += time;
    this.#sinceGrains = this.swarm ? 0 : this.#sinceGrains + time;
    this.#sinceRelease += time;
    if (this.figures.length === 0) {
      if (this.#sinceRelease < 0 || this.#sinceRelease > FADING) this.dispose();
      return;
    }
    this.#sinceGust = gust.share > LEAST_GUST && this.#isNear(gust) ? 0 : this.#sinceGust + time;
    const isStirred = this.#sinceGust < HEALING;
    this.#calm = Math.max(0, Math.min(this.#calm + (isStirred ? -time : time) / STIRRING, 1));
    if (isStirred) this.range = null;
    if (isStirred && !this.swarm) this.#wake((pattern) => atHome(pattern, drift));
    if (!isStirred && this.wholeness === 1) this.dispose();
  }

  /** Moves the grains one step, and returns how they are to be drawn. */
  move(gust: Gust, [driftX, driftY]: Drift, colors: readonly number[]): GrainLook {
    const swarm = this.swarm!;
    const time = this.#flightTime;
    const remaining = this.#sinceRelease >= 0 ? 1e9 : Math.max(-this.age - STAGGER * time, -1e9);
    swarm.move({
      attractors: NO_ATTRACTORS,
      threshold: 0,
      keep: KEEP,
      isLinear: false,
      homing: {
        flight: (1 - STAGGER) * time / STEP_TIME,
        remaining: remaining / STEP_TIME,
        remainingPerGrain: STAGGER * time / STEP_TIME / swarm.count,
        driftX,
        driftY,
        pointer: gust,
      },
    });

    const { scale } = this.stage;
    const opacity = smoothstep(this.#sinceWaking / KINDLING) *
      (1 - smoothstep(this.#sinceRelease / FADING));
    const perGrain = opacity * (this.#pattern.spacing * scale) ** 2 * Math.LN2 / HALF_LIFE;
    return {
      scale,
      colors,
      amount: BRIGHTNESS * perGrain,
      breadth: Math.max(this.#pattern.spacing * scale / 2.5, 1),
      dots: Math.max(1, Math.min(Math.floor(DOT_BUDGET / swarm.count), MAX_DOTS)),
      jitter: this.#steps++ * Math.SQRT2 % 1,
      age: 1 + Math.min(this.age / time + STAGGER, 1) / (1 - STAGGER),
      agePerGrain: -STAGGER / (1 - STAGGER) / swarm.count,
      shift: 1,
      perSpeed: 0,
      perHeading: 0,
      // Settled grains tremble over a whole number of spacings, or their cover would be a grid.
      homes: { driftX, driftY, spacing: 2 * this.#pattern.spacing, cover: COVER * perGrain },
    };
  }

  dispose(): void {
    this.swarm?.dispose();
    this.swarm = null;
  }

  #isNear(gust: Gust): boolean {
    const { scale } = this.stage;
    const { x, y, width, height }: Area = boundsOf(this.figures);
    return Math.abs(gust.x * scale - x - width / 2) < width / 2 + GUST_RADIUS * scale &&
      Math.abs(gust.y * scale - y - height / 2) < height / 2 + GUST_RADIUS * scale;
  }

  #wake(place: (pattern: Pattern) => HomingGrains): void {
    const { painter, scale, background } = this.stage;
    this.#pattern = patternOf(this.figures, this.grains, scale, background);
    const count = this.#pattern.x.length;
    this.#sinceGrains = 0;
    this.swarm = painter.newSwarm(count);
    this.swarm.write(0, place(this.#pattern), count);
  }
}
