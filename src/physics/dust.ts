import type { Attractors } from "./attractors.ts";
import { type DustSource, type Emitter, type Grain, SOURCES } from "./dust_sources.ts";
import { Random, Stream } from "./random.ts";
import { newGrains, type Swarm } from "./swarm.ts";

export const MAX_DUST = 1_000_000;
/** The most pairs of a grain and a body. */
export const MAX_DUST_PAIRS = 50_000_000;

const MIN_THREADS = 64;
/** Births reach the swarm this many at a time, at the most. */
const BATCH = 4096;

/**
 * Massless grains that obey the bodies' law and leave the bodies alone.
 *
 * They all live equally long, and are born again in the order that they are stored. So a grain's
 * age follows from its index, and a step's births are one short write.
 */
export class Dust {
  readonly source: DustSource;
  swarm: Swarm;
  /** The next grain to be born again. */
  oldest = 0;
  readonly #attractors: Attractors;
  readonly #emitter: Emitter;
  readonly #grain: Grain = { x: 0, y: 0, vx: 0, vy: 0, tone: 0 };
  readonly #batch = newGrains(BATCH);
  #steps = 0;
  #births = 0;

  /** It has no grains until it emits or takes them. The threads go by the `nominal` count, so that a larger swarm only fills them in. */
  constructor(
    swarm: Swarm,
    nominal: number,
    source: keyof typeof SOURCES,
    attractors: Attractors,
    seed: number,
  ) {
    const { spacing, life } = this.source = SOURCES[source];
    const threads = Math.max(Math.round(spacing * nominal / life), MIN_THREADS);
    const character = new Random(seed, Stream.dust).next();
    this.swarm = swarm;
    this.#attractors = attractors;
    this.#emitter = { world: attractors.world, character, threads, thread: 0, time: 0 };
  }

  step(): void {
    const { swarm, source: { life, keep } } = this, { count } = swarm;
    swarm.move(this.#attractors.pull(keep));
    const bornBy = (step: number): number => Math.floor(step * count / life);
    const births = bornBy(this.#steps % life + 1) - bornBy(this.#steps % life);
    this.#emit(this.source, births, (i) => this.#steps + i / births);
    this.#steps++;
  }

  /** Carries on in another swarm, of any size. */
  moveTo(swarm: Swarm): void {
    const old = this.swarm;
    this.swarm = swarm;
    this.takeOver(old, this.oldest / old.count, 1, 1);
    old.dispose();
  }

  /** Its grains become another's, of which the `oldest` is a share of the way through. See `Swarm.copy`. */
  takeOver(from: Swarm, oldest: number, zoom: number, pace: number): void {
    this.oldest = Math.floor(oldest * this.swarm.count);
    if (!this.swarm.copy(from, zoom, pace)) this.emitAll();
  }

  /** Has every grain born at once, by default as if over the last lifetime. */
  emitAll(source: Pick<DustSource, "emit"> = this.source): void {
    const { count } = this.swarm;
    this.#emit(source, count, (i) => this.#steps + (i / count - 1) * this.source.life);
  }

  #emit(source: Pick<DustSource, "emit">, births: number, timeOf: (birth: number) => number): void {
    const { swarm } = this, emitter = this.#emitter, grain = this.#grain, batch = this.#batch;
    for (let done = 0; done < births;) {
      const length = Math.min(births - done, BATCH, swarm.count - this.oldest);
      for (let i = 0; i < length; i++) {
        const time = emitter.time = timeOf(done++);
        emitter.thread = this.#births++ % emitter.threads;
        source.emit(grain, emitter);
        // Grains of one step are spread over it, or they would leave in visible ranks.
        const lead = Math.ceil(time) - time;
        batch.x[i] = grain.x + lead * grain.vx;
        batch.y[i] = grain.y + lead * grain.vy;
        batch.vx[i] = grain.vx;
        batch.vy[i] = grain.vy;
        batch.tone[i] = grain.tone;
      }
      swarm.write(this.oldest, batch, length);
      this.oldest = (this.oldest + length) % swarm.count;
    }
  }
}
