import { instantiate, newMemory } from "../kernel.ts";
import { CODE, type Kernel } from "./kernels/dust.wasm.ts";

type Column = Float32Array | Float64Array;

export const GRAIN_FIELDS = ["x", "y", "vx", "vy", "tone"] as const;
export const ALL_FIELDS = [...GRAIN_FIELDS, "homeX", "homeY", "swatch"] as const;

/**
 * Points in motion, as parallel arrays. A tone is a place on the palette, in turns. Those that
 * gather have a home too, and a swatch: the number of their home's colour.
 */
export type Grains =
  & Readonly<Record<typeof GRAIN_FIELDS[number], Column>>
  & Partial<Pick<HomingGrains, "homeX" | "homeY" | "swatch">>;
export type HomingGrains = Readonly<Record<typeof ALL_FIELDS[number], Float32Array>>;

export function newGrains(count: number): HomingGrains {
  return grainsOf(() => new Float32Array(count));
}

function grainsOf(columnAt: (index: number) => Float32Array): HomingGrains {
  const columns = ALL_FIELDS.map((field, index) => [field, columnAt(index)]);
  return Object.fromEntries(columns);
}

/** What acts on the grains in one step. */
export interface Pull {
  /** An x, a y, a mass and a gap for each. */
  readonly attractors: Float32Array;
  readonly threshold: number;
  /** The share of its velocity that a grain keeps. */
  readonly keep: number;
  readonly isLinear: boolean;
  readonly homing?: Homing;
}

/** How far a swarm has come in gathering. What is `PerGrain` is added for each place in the swarm. */
export interface Homing {
  /** Steps since the first grain was born. Below 0, a grain is left over from the last time. */
  readonly age: number;
  readonly agePerGrain: number;
  /** From 1 down to 0 as the first grain is let go. */
  readonly grip: number;
  readonly gripPerGrain: number;
  /** How far the homes have drifted. */
  readonly driftX: number;
  readonly driftY: number;
  /** A pointer blows grains away, by a share that falls from 1 as it rests. */
  readonly pointer: { readonly x: number; readonly y: number; readonly share: number };
}

/** Where grains are kept and moved: in a kernel's memory, or on a GPU. */
export interface Swarm {
  readonly count: number;
  /** Replaces `length` grains, from the one at `first` on, with the first of `grains`. */
  write(first: number, grains: Grains, length: number): void;
  move(pull: Pull): void;
  /** Null if they have been lost with their GPU. */
  read(): HomingGrains | null;
  dispose(): void;
}

/** Room for the most bodies that there can be, and a pointer. It is taken only as it is used. */
const ATTRACTOR_BYTES = 1 << 22;

/** A swarm on the CPU. */
export class KernelSwarm implements Swarm {
  readonly #grains: HomingGrains;
  readonly #attractors: Float32Array;
  readonly #kernel: Kernel;

  constructor(readonly count: number) {
    const slots = count + 3 & ~3, end = 4 * ALL_FIELDS.length * slots;
    const memory = newMemory(end + ATTRACTOR_BYTES);
    this.#grains = grainsOf((index) => new Float32Array(memory.buffer, 4 * index * slots, slots));
    this.#attractors = new Float32Array(memory.buffer, end);
    this.#kernel = instantiate(CODE, memory);
  }

  write(first: number, grains: Grains, length: number): void {
    for (const field of ALL_FIELDS) {
      if (grains[field]) this.#grains[field].set(grains[field].subarray(0, length), first);
    }
  }

  move({ attractors, threshold, keep, isLinear, homing }: Pull): void {
    this.#attractors.set(attractors);
    const first = this.#attractors.byteOffset, end = first + attractors.byteLength;
    if (homing) {
      const { age, agePerGrain, grip, gripPerGrain, driftX, driftY, pointer } = homing;
      this.#kernel.setHoming(age, agePerGrain, grip, gripPerGrain, driftX, driftY);
      this.#kernel.setPointer(pointer.x, pointer.y, pointer.share);
    }
    this.#kernel.move(this.#grains.x.byteLength, first, end, threshold, keep, isLinear, !!homing);
  }

  read(): HomingGrains {
    return this.#grains;
  }

  dispose(): void {}
}

/** Fills a swarm with another's grains, in order, dropping or doubling some if it has to. */
export function copyGrains(from: Swarm, to: Swarm): boolean {
  const source = from.read();
  if (!source) return false;
  const thinned = newGrains(to.count);
  for (const field of ALL_FIELDS) thin(source[field], from.count, thinned[field]);
  to.write(0, thinned, to.count);
  return true;
}

/** Fills a column from the first `count` of another, picking the same ones each time. */
export function thin(from: Column, count: number, to: Column): void {
  const ratio = count / to.length;
  // Not at an even stride, which would pick the same few threads of dust over and over.
  for (let i = 0; i < to.length; i++) to[i] = from[(i + i * Math.SQRT2 % 1) * ratio | 0];
}
