// What a scene knows of light, and the arithmetic of it that both painters share.
import type { Swarm } from "../physics/swarm.ts";
import type { Path } from "./path.ts";

/** An amount of 1 takes a channel two thirds of the way to white, and this much all the way. */
export const WHITE_AMOUNT = 8;
/** Every colour lights the other channels a little, so that enough of any burns to white. */
const SPILL = 0.05;
/** A palette is looked up at this many places. */
export const TONES = 256;

export interface LightStyle {
  /** On a light background, colours subtract. */
  readonly isInk: boolean;
  /** How many steps it takes to dim by half. */
  readonly halfLife: number;
}

/** How the grains of a swarm are drawn in one step. */
export interface GrainLook {
  /** Pixels per unit of the grains. */
  readonly scale: number;
  /** A closed gradient, and the amount of it that each grain adds. */
  readonly colors: readonly number[];
  readonly amount: number;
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
}

/** A picture in which things add up, and die away. A painter makes it. Sizes are in its pixels. */
export interface Light {
  /** Lets a step pass. It comes before anything of that step moves. */
  advance(): void;
  /** Picks the colour of the shapes that follow. */
  dip(color: number, amount: number): void;
  /** Fills a closed polygon, by the even-odd rule. */
  fill(polygon: Path): void;
  /** A soft line with square ends. */
  line(fromX: number, fromY: number, toX: number, toY: number, radius: number): void;
  /** A soft round spot. */
  dab(x: number, y: number, radius: number, weight: number): void;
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
export function tintOf(color: number, isInk: boolean): number[] {
  return [16, 8, 0].map((shift) =>
    SPILL + (1 - SPILL) * (((isInk ? ~color : color) >> shift & 255) / 255) ** 1.6
  );
}

/** The tint at each of a gradient's `TONES`. */
export function tintsOf(colors: readonly number[], isInk: boolean): number[][] {
  return Array.from(
    { length: TONES },
    (_, tone) => tintOf(colors[tone * colors.length / TONES | 0], isInk),
  );
}
