import { instantiate, newMemory } from "../kernel.ts";
import { CODE, type Kernel } from "./kernels/dust.wasm.ts";

export type Column = Float32Array | Float64Array;

export const GRAIN_FIELDS = ["x", "y", "vx", "vy", "tone"] as const;
export const ALL_FIELDS = [...GRAIN_FIELDS, "homeX", "homeY", "homeTone"] as const;

/**
 * Moving points, as parallel arrays. A tone is a position on the palette, in turns. A negative tone
 * encodes a fixed colour (see `toneOf`). Grains that gather into a shape also have a home position,
 * and the tone that they take on there.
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
  /** Four numbers for each attractor: x, y, mass and padding. */
  readonly attractors: Float32Array;
  readonly threshold: number;
  /** The share of its velocity that a grain keeps. */
  readonly keep: number;
  readonly isLinear: boolean;
  /** The waves of a `Wind`, and its upward acceleration. */
  readonly wind?: { readonly waves: Float32Array; readonly lift: number };
  readonly homing?: Homing;
}

/** The progress of grains that are flying to their homes. Times are in steps. */
export interface Homing {
  /** How long a grain takes to fly home. A grain with more time remaining moves freely. */
  readonly flight: number;
  /** The time until the first grain is home, and the extra time for each following grain. */
  readonly remaining: number;
  readonly remainingPerGrain: number;
  /** How far the homes have drifted. */
  readonly driftX: number;
  readonly driftY: number;
  /** The pointer pushes grains away. Its strength, `share`, decays from 1 while it is at rest. */
  readonly pointer: { readonly x: number; readonly y: number; readonly share: number };
}

/** Where grains are kept and moved: in a kernel's memory, or on a GPU. */
export interface Swarm {
  readonly count: number;
  /**
   * Copies the first `length` of `grains` into the swarm at index `first`. If `grains` has no
   * tones, the old tones stay.
   */
  write(first: number, grains: Grains, length: number): void;
  move(pull: Pull): void;
  /** Puts each grain where a ray from its home lands under water. See `Water`. */
  refract(ripples: Float32Array, waves: Float32Array): void;
  /**
   * Copies another swarm, dropping or repeating grains to match the count. Positions are multiplied
   * by `zoom`, and velocities by `zoom * pace`. False if the grains were lost with their GPU.
   */
  copy(from: Swarm, zoom: number, pace: number): boolean;
  /** Null if the grains were lost with their GPU. */
  read(): HomingGrains | null;
  dispose(): void;
}

/** Space for the maximum number of bodies, and the pointer. Untouched pages cost nothing. */
const ATTRACTOR_BYTES = 1 << 22;

/**
 * Memories of small swarms are reused, because a clock makes a swarm for each digit and the garbage
 * collector is slow to free WebAssembly memory.
 */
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
  const thinned = newGrains(to.count);
  const picks = picksOf(from.count, to.count);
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

/** Resamples `count` grains to `length` grains: returns the source index of each new grain. */
export function picksOf(count: number, length: number): Int32Array {
  const picks = new Int32Array(length);
  const ratio = count / length;
  for (let i = 0; i < length; i++) {
    // Without jitter, a fixed stride would pick the same few threads of dust over and over.
    const jitter = i * Math.SQRT2;
    picks[i] = (i + (jitter - Math.floor(jitter))) * ratio;
  }
  return picks;
}

export function pick(from: Column, picks: Int32Array, to: Column): void {
  for (let i = 0; i < picks.length; i++) to[i] = from[picks[i]];
}
