import type { Attractors } from "./attractors.ts";
import type { DustSource, Emitter, Grain } from "./dust_sources.ts";
import { Random, Stream } from "./random.ts";
import { newGrains, type Swarm } from "./swarm.ts";
import { GOLDEN } from "./turns.ts";
import { Wind } from "./wind.ts";
import type { World } from "./world.ts";

/** A grain's `loss` is stored in the integer part of its tone, which does not affect its colour. */
export const LOSS_PER_TONE = 1 / 256;

/** With fewer grains, or with fewer threads in a strip, a sheet would be too coarse. */
export const MIN_SHEET_GRAINS = 12_000;
const MIN_STRIP_THREADS = 8;
/** The most births that are written to the swarm at a time. A whole number of rows. */
const BATCH = 4096;

/** Whether so many grains from a source are joined into a sheet, or are left separate. */
export function isSheet({ sheet }: DustSource, grains: number, world: World): boolean {
  return sheet !== undefined && grains >= MIN_SHEET_GRAINS &&
    sheet.threads >= MIN_STRIP_THREADS * sheet.strips(world);
}

/**
 * Massless grains that obey the bodies' force law and exert no force.
 *
 * All grains have the same lifetime, and respawn in the order in which they are stored. So a
 * grain's age follows from its index, and a step's births are one short write. A sheet is born a
 * whole row at a time.
 */
export class Dust {
  /** The number of strips in each row of a sheet, or 0 for separate grains. */
  readonly strips: number;
  readonly #emitter: Emitter;
  readonly #wind: Wind | null;
  readonly #grain: Grain = { x: 0, y: 0, vx: 0, vy: 0, tone: 0, loss: 0 };
  readonly #batch = newGrains(BATCH);
  #steps = 0;
  #births = 0;

  /** The swarm is empty until `emitAll`. For a sheet, its count must be a whole number of rows. */
  constructor(
    public swarm: Swarm,
    readonly source: DustSource,
    readonly attractors: Attractors,
    seed: number,
    asSheet: boolean,
  ) {
    const random = new Random(seed, Stream.dust);
    const character = random.next();
    const threads = source.sheet?.threads ?? 256;
    this.#emitter = { world: attractors.world, character, threads, thread: 0, time: 0, lag: 0 };
    this.#wind = source.wind ? new Wind(source.wind, random) : null;
    this.strips = asSheet ? source.sheet!.strips(attractors.world) : 0;
  }

  /** The number of grains in a row of a sheet. */
  get threads(): number {
    return this.#emitter.threads;
  }

  get rowsPerStep(): number {
    return this.swarm.count / this.threads / this.source.life;
  }

  /** How far the first grain is through its life. */
  get age(): number {
    const { life } = this.source;
    // A row has no cells until the row after it is born.
    const wait = this.strips > 0 ? this.threads / this.swarm.count : 0;
    return this.#steps % life / life - wait;
  }

  get agePerGrain(): number {
    return -1 / this.swarm.count;
  }

  step(): void {
    const { life, keep, pull, wind } = this.source;
    this.attractors.step(pull);
    const waves = this.#wind?.wavesAt(this.#steps);
    const lift = (wind?.lift ?? 0) * this.attractors.world.rules.height;
    this.swarm.move({ ...this.attractors.pull(keep), wind: waves && { waves, lift } });
    const stepOfLife = this.#steps++ % life;
    const lifeStart = this.#steps - 1 - stepOfLife;
    this.#emit(this.#bornBy(stepOfLife), this.#bornBy(stepOfLife + 1), lifeStart);
  }

  /** Moves the grains to another swarm. For a sheet, the count must be the same. */
  moveTo(swarm: Swarm): void {
    const old = this.swarm;
    this.swarm = swarm;
    if (!swarm.copy(old, 1, 1)) this.emitAll();
    old.dispose();
  }

  /**
   * Continues from the state of `from`. False if `from` is another kind of dust, or its GPU was
   * lost.
   */
  resume(from: Dust): boolean {
    const isSameKind = from.source === this.source && from.strips === this.strips &&
      (this.strips === 0 || from.swarm.count === this.swarm.count);
    if (!isSameKind || !this.swarm.copy(from.swarm, 1, 1)) return false;
    this.#steps = from.#steps;
    return true;
  }

  /** Emits all grains at once, with birth times spread over the last lifetime. */
  emitAll(): void {
    const { life } = this.source;
    const stepOfLife = this.#steps % life;
    const oldest = this.#bornBy(stepOfLife);
    this.#emit(oldest, this.swarm.count, this.#steps - stepOfLife - life);
    this.#emit(0, oldest, this.#steps - stepOfLife);
  }

  /** The number of grains that are born together. */
  get #groupSize(): number {
    return this.strips > 0 ? this.threads : 1;
  }

  /** How many grains are born in the first `steps` steps of a lifetime. */
  #bornBy(steps: number): number {
    return this.#groupSize *
      Math.ceil(steps * (this.swarm.count / this.#groupSize) / this.source.life);
  }

  /** Gives birth to a range of grains, for the lifetime in which grain 0 is born at `lifeStart`. */
  #emit(first: number, end: number, lifeStart: number): void {
    const { life, keep } = this.source;
    const emitter = this.#emitter;
    const grain = this.#grain;
    const batch = this.#batch;
    const groupSize = this.#groupSize;
    const stepsPerGrain = life / this.swarm.count;
    for (let start = first; start < end; start += BATCH) {
      const length = Math.min(end - start, BATCH);
      let lead = 0;
      for (let i = 0; i < length; i++) {
        if (i % groupSize === 0) {
          emitter.time = lifeStart + (start + i) * stepsPerGrain;
          // Advance each grain by the time since its birth. Otherwise each step's grains would form
          // a visible line.
          const age = this.#steps - emitter.time;
          emitter.lag = age;
          lead = keep < 1 && age > 1 ? (1 - keep ** age) / (1 - keep) : age;
        }
        // Separate grains start anywhere along the source, because fixed positions would show as a
        // lattice.
        emitter.thread = groupSize > 1
          ? i % groupSize
          : this.#births++ * GOLDEN % 1 * emitter.threads;
        grain.loss = 0;
        this.source.emit(grain, emitter);
        batch.x[i] = grain.x + lead * grain.vx;
        batch.y[i] = grain.y + lead * grain.vy;
        batch.vx[i] = grain.vx;
        batch.vy[i] = grain.vy;
        batch.tone[i] = grain.tone - Math.floor(grain.tone) +
          Math.round(grain.loss / LOSS_PER_TONE);
      }
      this.swarm.write(start, batch, length);
    }
  }
}
