import { instantiate, newMemory } from "../kernel.ts";
import { CODE, type Kernel } from "./kernels/dust.wasm.ts";

export type Column = Float32Array | Float64Array;

export const GRAIN_FIELDS = ["x", "y", "vx", "vy", "tone"] as const;
export const ALL_FIELDS = [...GRAIN_FIELDS, "homeX", "homeY", "homeTone"] as const;

/**
 * Points in motion, as parallel arrays. A tone is a place on the palette, in turns, or if it is
 * negative a colour of its own. Those that gather have a home too, and the tone that they have there.
 */
export type Grains =
  & Readonly<Record<"x" | "y" | "vx" | "vy", Column>>
  & Partial<Pick<HomingGrains, "tone" | "homeX" | "homeY" | "homeTone">>;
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
  /** The waves of a `Wind`, and its upward acceleration. */
  readonly wind?: { readonly waves: Float32Array; readonly lift: number };
  readonly homing?: Homing;
}

/** How far a swarm has come in gathering, in steps. */
export interface Homing {
  /** How long a grain takes to fly home. With more than that remaining, it is free. */
  readonly flight: number;
  /** Until the first grain is home, and how much longer for each of the next. */
  readonly remaining: number;
  readonly remainingPerGrain: number;
  /** How far the homes have drifted. */
  readonly driftX: number;
  readonly driftY: number;
  /** A pointer blows grains away, by a share that falls from 1 as it rests. */
  readonly pointer: { readonly x: number; readonly y: number; readonly share: number };
}

/** Where grains are kept and moved: in a kernel's memory, or on a GPU. */
export interface Swarm {
  readonly count: number;
  /** Replaces `length` grains, from the one at `first` on, with the first of `grains`. With no tones, they keep theirs. */
  write(first: number, grains: Grains, length: number): void;
  move(pull: Pull): void;
  /** Puts each grain where a ray from its home lands under water. See `Water`. */
  refract(ripples: Float32Array, waves: Float32Array): void;
  /** Takes another's grains, thinned or doubled, `zoom` times as far out and `pace` times as quick. */
  copy(from: Swarm, zoom: number, pace: number): boolean;
  /** Null if they have been lost with their GPU. */
  read(): HomingGrains | null;
  dispose(): void;
}

/** Room for the most bodies that there can be, and a pointer. It is taken only as it is used. */
const ATTRACTOR_BYTES = 1 << 22;

/** A clock makes a small swarm for each digit, and a memory is slow to be collected. */
const SMALL_BYTES = 1 << 20, spareMemories: WebAssembly.Memory[] = [];

/** A swarm on the CPU. */
export class KernelSwarm implements Swarm {
  readonly #grains: HomingGrains;
  readonly #attractors: Float32Array;
  readonly #kernel: Kernel;
  readonly #reusable: WebAssembly.Memory | null;

  constructor(readonly count: number) {
    const slots = count + 3 & ~3, end = 4 * ALL_FIELDS.length * slots;
    const isSmall = end <= SMALL_BYTES;
    const memory = isSmall && spareMemories.pop() ||
      newMemory(Math.max(end, SMALL_BYTES) + ATTRACTOR_BYTES);
    this.#reusable = isSmall ? memory : null;
    this.#grains = grainsOf((index) => new Float32Array(memory.buffer, 4 * index * slots, slots));
    this.#attractors = new Float32Array(memory.buffer, end);
    this.#kernel = instantiate(CODE, memory);
  }

  write(first: number, grains: Grains, length: number): void {
    for (const field of ALL_FIELDS) {
      if (grains[field]) this.#grains[field].set(grains[field].subarray(0, length), first);
    }
  }

  move({ attractors, threshold, keep, isLinear, wind, homing }: Pull): void {
    this.#attractors.set(attractors);
    const first = this.#attractors.byteOffset;
    const end = first + attractors.byteLength;
    if (wind) this.#attractors.set(wind.waves, attractors.length);
    this.#kernel.setWind(wind !== undefined, wind?.lift ?? 0);
    if (homing) {
      const { flight, remaining, remainingPerGrain, driftX, driftY, pointer } = homing;
      this.#kernel.setHoming(flight, remaining, remainingPerGrain, driftX, driftY);
      this.#kernel.setPointer(pointer.x, pointer.y, pointer.share);
    }
    this.#kernel.move(this.#grains.x.byteLength, first, end, threshold, keep, isLinear, !!homing);
  }

  refract(ripples: Float32Array, waves: Float32Array): void {
    const first = this.#attractors.byteOffset;
    this.#attractors.set(ripples);
    this.#attractors.set(waves, ripples.length);
    this.#kernel.refract(this.#grains.x.byteLength, first, first + ripples.byteLength);
  }

  copy(from: Swarm, zoom: number, pace: number): boolean {
    return copyGrains(from, this, zoom, pace);
  }

  read(): HomingGrains {
    return this.#grains;
  }

  dispose(): void {
    if (this.#reusable) spareMemories.push(this.#reusable);
  }
}

/** `Swarm.copy`, by way of the CPU. False if the grains have been lost. */
export function copyGrains(from: Swarm, to: Swarm, zoom: number, pace: number): boolean {
  const source = from.read();
  if (!source) return false;
  const thinned = newGrains(to.count), picks = picksOf(from.count, to.count);
  for (const field of ALL_FIELDS) pick(source[field], picks, thinned[field]);
  for (let i = 0; i < to.count; i++) {
    thinned.x[i] *= zoom;
    thinned.y[i] *= zoom;
    thinned.vx[i] *= zoom * pace;
    thinned.vy[i] *= zoom * pace;
  }
  to.write(0, thinned, to.count);
  return true;
}

/** For each of `length` grains, which one of `count` it is a copy of. */
export function picksOf(count: number, length: number): Int32Array {
  const picks = new Int32Array(length), ratio = count / length;
  for (let i = 0; i < length; i++) {
    // Not at an even stride, which would pick the same few threads of dust over and over.
    const jitter = i * Math.SQRT2;
    picks[i] = (i + (jitter - Math.floor(jitter))) * ratio;
  }
  return picks;
}

export function pick(from: Column, picks: Int32Array, to: Column): void {
  for (let i = 0; i < picks.length; i++) to[i] = from[picks[i]];
}
