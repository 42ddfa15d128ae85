// The interface through which scenes draw light, and the arithmetic that both painters share.
import type { Size } from "../image/area.ts";
import type { Swarm } from "../physics/swarm.ts";
import {
  GOLDEN,
  PLASTIC_X,
  PLASTIC_Y,
  SOFT_TEXEL,
  SWATCHES,
  TONES,
} from "../software/kernels/sheet.wasm.ts";
import type { Path } from "./path.ts";
import type { Glow, Surfaces } from "./surfaces.ts";

/**
 * The amount of light that makes a channel fully white. An amount of 1 gives two thirds of white.
 */
export const WHITE_AMOUNT = 8;
/** The value that stands for an amount of 1 in the software painter's 15-bit channels. */
export const UNIT = 32768 / WHITE_AMOUNT;
/** Every colour adds a little to all channels, so that enough light of any colour turns white. */
const SPILL = 0.05;
/** The amount that each level of a colour's channel adds. */
const TINTS = Array.from({ length: 256 }, (_, level) => SPILL + (1 - SPILL) * (level / 255) ** 1.6);
/** A broad streak is drawn from a square lattice of points: its largest side, and its spread. */
const MAX_LATTICE = 4;
const LATTICE_SPREAD = 1.2;
/** Swatches are a cube of colours, with this many levels a side. */
const SWATCH_LEVELS = Math.round(Math.cbrt(SWATCHES));

const SWATCH_COLORS = Array.from(
  { length: SWATCHES },
  (_, swatch) =>
    [2, 1, 0].reduce((color, digit) => {
      const level = Math.floor(swatch / SWATCH_LEVELS ** digit) % SWATCH_LEVELS;
      return color << 8 | 255 * level / (SWATCH_LEVELS - 1);
    }, 0),
);

export interface LightStyle {
  /** On a light background, colours subtract. */
  readonly isSubtractive: boolean;
  /** The number of steps in which the light dims by half. May be `Infinity`. */
  readonly halfLife: number;
  /** For a light that gets only spots: the smallest radius. Large spots need fewer texels. */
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
  /**
   * For a sheet, the number of dots that each cell gets in a step. For separate grains, the number
   * of pieces in which a GPU draws a streak. A streak is continuous whatever the number.
   */
  readonly dots: number;
  /** From 0 to 1, and different in each step, so that dots do not fall in the same places. */
  readonly jitter: number;
  /** The first grain's age as a share of its life, and the change in age from grain to grain. */
  readonly age: number;
  readonly agePerGrain: number;
  /**
   * Palette turns added to each tone: a constant, and factors for the square root of speed and for
   * heading.
   */
  readonly shift: number;
  readonly perSpeed: number;
  readonly perHeading: number;
  /** How a grain changes over its life. The default is `USUAL_AGEING`. */
  readonly ageing?: Ageing;
  /** Set if the grains are the corners of a mesh, whose cells are drawn in place of streaks. */
  readonly sheet?: SheetLook;
  /** Set if the grains fly to home positions. Their ages are then in units of the flight time. */
  readonly homes?: {
    readonly driftX: number;
    readonly driftY: number;
    /** The distance between homes, and the coverage that a settled grain adds. */
    readonly spacing: number;
    readonly cover: number;
  };
}

export interface Ageing {
  /** The shares of its life over which a grain brightens after birth, and dims before death. */
  readonly rise: number;
  readonly fall: number;
  /** Turns of the palette that a grain's colour moves on over its life. */
  readonly toneShift: number;
  /** The share of its life that a grain loses for each turn of its own tone. */
  readonly lossPerTone: number;
}

export const USUAL_AGEING: Ageing = { rise: 1 / 12, fall: 0.4, toneShift: 0, lossPerTone: 0 };

/**
 * A swarm as a mesh, in rows of grains. Each cell holds the same amount of light, so the
 * sheet is bright where it folds and dim where it is stretched.
 *
 * A few dots cannot fill a large cell. So large cells, which hold no fine detail, are drawn on a
 * soft layer that has one texel for every `SOFT_TEXEL` by `SOFT_TEXEL` pixels. The small cells
 * along folds are drawn on the picture itself, and stay crisp.
 */
export interface SheetLook {
  /** The number of grains in a row. A power of two, from 4 to 1024. */
  readonly threads: number;
  /** Each row is cut into this many equal strips, which are not joined to each other. */
  readonly strips: number;
  /** The width and the length, in the grains' units, at which a stretched cell has faded out. */
  readonly maxWidth: number;
  readonly maxLength: number;
  /** The area, in pixels, at which half of a cell's light goes to the soft layer. */
  readonly softArea: number;
  /** The number of dots that a cell gets on the soft layer in a step. */
  readonly softDots: number;
  /** Counts steps, so that the dots of each step fall between the dots of earlier steps. */
  readonly step: number;
  /** The number of rows that are born in a step, and so slide past any point of a steady flow. */
  readonly rowsPerStep: number;
}

/**
 * A stroke is this many numbers: the x and y of its tail and of its head, the radius of its head,
 * how far its middle bows to the right of the straight line, its tone in turns, and its amount.
 */
export const STROKE_FIELDS = 8;

/**
 * A picture in which shapes add up and then fade. A painter makes it, and sizes are in that
 * painter's pixels. What is added in a step appears gradually over the frames of that step.
 */
export interface Light {
  /** Starts a step. Call this before the step moves any swarm that the light has been given. */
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
  /** Adds a wide, smooth glow. The glow's data must stay unchanged until the next step. */
  addGlow(glow: Glow): void;
  /** Adds strokes that taper from a round head to a point. They appear at once, and not gradually. */
  addStrokes(strokes: Float32Array, colors: readonly number[]): void;
  /** Empties the picture, for a scene that draws every frame anew and then calls `prepare(1)`. */
  clear(): void;
  /**
   * More shapes, for a scene that redraws every frame in a light that never dims. They appear at
   * once.
   */
  readonly surfaces: Surfaces;
  /** Gets a frame ready, `blend` of the way through the last step. False if nothing has changed. */
  prepare(blend: number): boolean;
  /** Copies another light's picture, magnified by `zoom`, if both are from the same kind of painter. */
  copy(from: Light, zoom: number): void;
  dispose(): void;
}

/** The size of a picture's soft layer. Texel (1, 1) is centred on the picture's top left corner. */
export function softSizeOf({ width, height }: Size): Size {
  return { width: Math.ceil(width / SOFT_TEXEL) + 3, height: Math.ceil(height / SOFT_TEXEL) + 3 };
}

/**
 * Where the first of a step's dots falls in each cell of a sheet, as shares of its width and length.
 * The dots follow the R2 sequence, which spreads them evenly. Rows slide along the sheet as they
 * age, and the dots are moved back to match, so that they are spread evenly on the screen too.
 */
export function firstDotOf({ step, rowsPerStep }: SheetLook, dots: number): [number, number] {
  return [step * dots * PLASTIC_X % 1, step * (dots * PLASTIC_Y + rowsPerStep) % 1];
}

/** The red, green and blue that an amount of 1 of a colour adds. */
export function tintOf(color: number, isSubtractive: boolean): number[] {
  const bits = isSubtractive ? ~color : color;
  return [TINTS[bits >> 16 & 255], TINTS[bits >> 8 & 255], TINTS[bits & 255]];
}

/** The tint at each of a gradient's tones, and then of each swatch. */
export function tintsOf(colors: readonly number[], isSubtractive: boolean): number[][] {
  const tones = Array.from(
    { length: TONES },
    (_, tone) => colors[tone * colors.length / TONES | 0],
  );
  return [...tones, ...SWATCH_COLORS].map((color) => tintOf(color, isSubtractive));
}

/**
 * The negative tone that encodes a colour's swatch. With `dither` spread evenly from 0 to 1, the
 * swatches of many grains average to the exact colour.
 */
export function toneOf(color: number, dither: number): number {
  let swatch = 0;
  for (let shift = 16; shift >= 0; shift -= 8) {
    swatch = SWATCH_LEVELS * swatch +
      ((color >> shift & 255) * (SWATCH_LEVELS - 1) / 255 + dither | 0);
  }
  return -1 - swatch;
}

/**
 * A broad streak is drawn once from each point of a small lattice, so that it looks like a
 * magnified thin streak. Each pass has its own jitter, and an offset in pixels.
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
