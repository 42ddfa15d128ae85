// What a scene knows of light, and the arithmetic of it that both painters share.
import type { Swarm } from "../physics/swarm.ts";
import { GOLDEN, SWATCHES, TONES } from "../software/kernels/splat.wasm.ts";
import type { Path } from "./path.ts";

/** An amount of 1 takes a channel two thirds of the way to white, and this much all the way. */
export const WHITE_AMOUNT = 8;
/** In software, an amount of 1 is this many of the 15 bits of a channel. */
export const UNIT = 32768 / WHITE_AMOUNT;
/** Every colour lights the other channels a little, so that enough of any burns to white. */
const SPILL = 0.05;
const MAX_LATTICE = 4, LATTICE_SPREAD = 1.2;
/** Swatches are a cube of colours, with this many levels a side. */
const SWATCH_LEVELS = Math.round(Math.cbrt(SWATCHES));

export interface LightStyle {
  /** On a light background, colours subtract. */
  readonly isSubtractive: boolean;
  /** How many steps it takes to dim by half. */
  readonly halfLife: number;
  /** If it gets nothing but spots: the radius of the smallest. */
  readonly spotRadius?: number;
}

/** How the grains of a swarm are drawn in one step. */
export interface GrainLook {
  /** Pixels per unit of the grains. */
  readonly scale: number;
  /** A closed gradient, and the amount of it that each grain adds. */
  readonly colors: readonly number[];
  readonly amount: number;
  /** How many pixels broad a streak is, from 1 up. */
  readonly breadth: number;
  /** The most dots that a grain's streak is made of, and where along it they fall, from 0 to 1. */
  readonly dots: number;
  readonly jitter: number;
  /** How far through its life the first grain is, and how much further each of the next. */
  readonly age: number;
  readonly agePerGrain: number;
  /** Turns of the palette to add to each tone: for all, by the root of speed, and by heading. */
  readonly shift: number;
  readonly perSpeed: number;
  readonly perHeading: number;
  /** For grains with homes, whose ages are in flights. */
  readonly homes?: {
    readonly driftX: number;
    readonly driftY: number;
    /** How far apart they are, and the cover that a settled grain adds. */
    readonly spacing: number;
    readonly cover: number;
  };
}

/** A picture in which things add up, and die away. A painter makes it. Sizes are in its pixels. */
export interface Light {
  /** Lets a step pass. It comes before anything of that step moves. */
  advance(): void;
  /** Picks the colour of the shapes that follow. */
  setColor(color: number, amount: number): void;
  /** Fills a closed polygon, by the even-odd rule. */
  fill(polygon: Path): void;
  /** A soft line with square ends. */
  line(fromX: number, fromY: number, toX: number, toY: number, radius: number): void;
  /** A soft round spot. */
  spot(x: number, y: number, radius: number, weight: number): void;
  /** Adds the streak that each grain has just made. The swarm is from the same painter. */
  addGrains(swarm: Swarm, look: GrainLook): void;
  /** Gets a frame ready, `blend` of the way through the last step. False if it is as before. */
  prepare(blend: number): boolean;
  /** Takes over what another holds, magnified by `zoom`, if that is of the same kind. */
  copy(from: Light, zoom: number): void;
  dispose(): void;
}

/**
 * Nothing is dimmed step by step. What is added grows brighter instead, and the exposure falls to
 * match, until the two reach a factor of two and the whole picture is halved. That is one pass in a
 * half-life, with no rounding to stall on, and the same at any frame rate.
 */
export class Exposure {
  /** Steps since the last halving. */
  age = 0;

  constructor(readonly halfLife: number) {}

  get gain(): number {
    return 2 ** (this.age / this.halfLife);
  }

  /** Lets a step pass. True if it is time to halve the picture. */
  advance(): boolean {
    if (++this.age < this.halfLife) return false;
    this.age -= this.halfLife;
    return true;
  }
}

/** The red, green and blue that an amount of 1 of a colour adds. */
export function tintOf(color: number, isSubtractive: boolean): number[] {
  return [16, 8, 0].map((shift) =>
    SPILL + (1 - SPILL) * (((isSubtractive ? ~color : color) >> shift & 255) / 255) ** 1.6
  );
}

/** The tint at each of a gradient's tones, and then of each swatch. */
export function tintsOf(colors: readonly number[], isSubtractive: boolean): number[][] {
  const tones = Array.from(
    { length: TONES },
    (_, tone) => colors[tone * colors.length / TONES | 0],
  );
  const swatches = Array.from(
    { length: SWATCHES },
    (_, swatch) =>
      [2, 1, 0].reduce((color, digit) => {
        const level = Math.floor(swatch / SWATCH_LEVELS ** digit) % SWATCH_LEVELS;
        return color << 8 | 255 * level / (SWATCH_LEVELS - 1);
      }, 0),
  );
  return [...tones, ...swatches].map((color) => tintOf(color, isSubtractive));
}

/** The tone that stands for the swatch of a colour. Over many grains, an even `dither` from 0 to 1 makes up the difference. */
export function toneOf(color: number, dither: number): number {
  let swatch = 0;
  for (let shift = 16; shift >= 0; shift -= 8) {
    swatch = SWATCH_LEVELS * swatch +
      ((color >> shift & 255) * (SWATCH_LEVELS - 1) / 255 + dither | 0);
  }
  return -1 - swatch;
}

/**
 * A broad streak is drawn once from each point of a small lattice, so that it looks as a fine one
 * does on a smaller screen. Each pass has its own jitter, and an offset in pixels.
 */
export function passesOf({ breadth, jitter }: GrainLook): [jitter: number, x: number, y: number][] {
  const side = Math.min(Math.ceil(breadth - 0.2), MAX_LATTICE);
  const offset = (index: number): number =>
    side > 1 ? (index / (side - 1) - 0.5) * LATTICE_SPREAD * (breadth - 1) : 0;
  return Array.from(
    { length: side ** 2 },
    (_, i) => [(jitter + i * GOLDEN) % 1, offset(i % side), offset(Math.floor(i / side))],
  );
}
