import { instantiate, newMemory } from "../kernel.ts";
import { massOf } from "./bodies.ts";
import { type DustSource, type Grain, type Nursery, SOURCES } from "./dust_sources.ts";
import { LINEAR_STIFFNESS } from "./forces.ts";
import { CODE, type Kernel } from "./kernels/dust.wasm.ts";
import { Random, Stream } from "./random.ts";
import type { World } from "./world.ts";

export const MAX_DUST = 1_000_000;
/** The most pairs of a grain and a body. */
export const MAX_DUST_PAIRS = 50_000_000;

const MIN_THREADS = 64;
/** A pointer stirs as this many average bodies would, and less with each step that it rests. */
const STIR_MASS = 2;
const STIR_DECAY = 0.99;
/** Further than this, an attractor's distance would overflow single precision when cubed. */
const FAR = 1e9;

/**
 * Massless grains that obey the bodies' law and leave the bodies alone.
 *
 * They all live equally long, and are born again in the order that they are stored. So a grain's
 * age follows from its index, and neighbours in memory tend to be neighbours on the screen.
 */
export class Dust {
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly vx: Float32Array;
  readonly vy: Float32Array;
  /** Where on the palette it was born, in turns. */
  readonly tone: Float32Array;
  readonly source: DustSource;
  /** The next grain to be born again. */
  oldest = 0;
  readonly #nursery: Nursery;
  readonly #kernel: Kernel;
  readonly #attractors: Float32Array;
  readonly #stir = { x: 0, y: 0, share: 0 };
  readonly #grain: Grain = { x: 0, y: 0, vx: 0, vy: 0, tone: 0 };
  #steps = 0;
  #births = 0;

  constructor(readonly count: number, source: keyof typeof SOURCES, world: World, seed: number) {
    const slots = count + 3 & ~3,
      listed = 3 * (world.bodies.count + 1),
      memory = newMemory(4 * (5 * slots + listed));
    [this.x, this.y, this.vx, this.vy, this.tone] = [0, 1, 2, 3, 4]
      .map((column) => new Float32Array(memory.buffer, 4 * column * slots, slots));
    this.#attractors = new Float32Array(memory.buffer, 4 * 5 * slots, listed);
    this.#kernel = instantiate(CODE, memory);
    this.source = SOURCES[source];
    const threads = Math.max(
      Math.round(this.source.spacing * count / this.source.life),
      MIN_THREADS,
    );
    const character = new Random(seed, Stream.dust).next();
    this.#nursery = { world, character, threads, thread: 0, time: 0 };
    for (let i = 0; i < count; i++) this.#bear(i, (i / count - 1) * this.source.life);
  }

  /** A pointer has moved to a place in the box. */
  stir(x: number, y: number): void {
    Object.assign(this.#stir, { x, y, share: 1 });
  }

  step(): void {
    const { count, source: { life, keep } } = this,
      { threshold, force } = this.#nursery.world.rules;
    this.#kernel.move(
      this.x.byteLength,
      this.#listAttractors(),
      threshold,
      keep,
      force === "linear",
    );

    const bornBy = (step: number): number => Math.floor(step * count / life);
    const births = bornBy(this.#steps % life + 1) - bornBy(this.#steps % life);
    for (let i = 0; i < births; i++) this.#bear(this.oldest + i, this.#steps + i / births);
    this.oldest = (this.oldest + births) % count;
    this.#steps++;
  }

  #bear(i: number, time: number): void {
    const grain = this.#grain;
    this.#nursery.time = time;
    this.#nursery.thread = this.#births++ % this.#nursery.threads;
    this.source.bear(grain, this.#nursery);
    // Grains of one step are spread over it, or they would leave in visible ranks.
    const lead = Math.ceil(time) - time;
    this.x[i] = grain.x + lead * grain.vx;
    this.y[i] = grain.y + lead * grain.vy;
    this.vx[i] = grain.vx;
    this.vy[i] = grain.vy;
    this.tone[i] = grain.tone;
  }

  /** Hands the kernel the bodies' centres and the pointer, and returns how many they are. */
  #listAttractors(): number {
    const { bodies: { x, y, size, mass, count }, rules } = this.#nursery.world;
    const list = this.#attractors, stir = this.#stir;
    let total = 0;
    for (let i = 0; i < count; i++) total += mass[i];
    const gain = rules.strength * (rules.force === "linear" ? LINEAR_STIFFNESS / total : 1);
    const near = (place: number): number => Math.max(-FAR, Math.min(FAR, place));
    for (let i = 0; i < count; i++) {
      list[3 * i] = near(x[i] + size[i] / 2);
      list[3 * i + 1] = near(y[i] + size[i] / 2);
      list[3 * i + 2] = gain * mass[i];
    }
    if ((stir.share *= STIR_DECAY) < 0.01) return count;
    const weight = Math.max(total / count, massOf(1));
    list.set([stir.x, stir.y, gain * stir.share * STIR_MASS * weight], 3 * count);
    return count + 1;
  }
}
