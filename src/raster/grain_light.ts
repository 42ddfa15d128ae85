import type { Canvas } from "./canvas.ts";
import { BATCH, GRAINS, PALETTE } from "./kernels/light.wasm.ts";
import { LightLayer, type LightStyle } from "./light_layer.ts";

const TONES = 256;
/** The dots that a step may spend on making streaks continuous. */
const DOT_BUDGET = 160_000;
const MAX_DOTS_A_GRAIN = 8;
/** However few the grains are, none is brighter than this. */
const MAX_BRIGHTNESS = 3;

/** Points in motion, as parallel arrays. */
export interface Grains {
  readonly count: number;
  readonly x: Float32Array | Float64Array;
  readonly y: Float32Array | Float64Array;
  readonly vx: Float32Array | Float64Array;
  readonly vy: Float32Array | Float64Array;
  /** A place on the palette, in turns. */
  readonly tone: Float32Array;
  /** The first in a queue that runs round the arrays from old to young. Null if they do not age. */
  readonly oldest: number | null;
}

export interface GrainLook {
  /** Screen pixels per unit of the grains. */
  readonly scale: number;
  /** How bright the picture would be if they were spread evenly over it. */
  readonly brightness: number;
  /** Turns of the palette to add to each tone: for all, by the root of speed, and by heading. */
  readonly shift: number;
  readonly perSpeed: number;
  readonly perHeading: number;
}

/** Many small points, drawn as streaks of light. */
export class GrainLight extends LightLayer {
  readonly #columns: Float32Array[];
  readonly #palette: Int16Array;
  /** The palette at a brightness of 1, in the order of a pixel's channels. */
  readonly #tints: number[];
  #steps = 0;

  /** `colors` is a closed gradient. */
  constructor(canvas: Canvas, address: number, style: LightStyle, colors: readonly number[]) {
    super(canvas, address, style);
    const { buffer } = canvas.memory;
    this.#columns = [0, 1, 2, 3, 4].map((i) =>
      new Float32Array(buffer, GRAINS + 4 * BATCH * i, BATCH)
    );
    this.#palette = new Int16Array(buffer, PALETTE, 4 * TONES);
    this.#tints = Array.from(
      { length: TONES },
      (_, tone) => colors[tone * colors.length / TONES | 0],
    )
      .flatMap((color) => [...this.amountsOf(color, 1).reverse(), 0]);
  }

  /** Lets a step pass, and adds the streak that each grain made in it. */
  add(grains: Grains, { scale, brightness, shift, perSpeed, perHeading }: GrainLook): void {
    const { count, oldest } = grains, { width, height, pixels } = this.canvas;
    if (this.advance()) this.kernel.halve(0, 0, width, height);
    const afterglow = this.style.halfLife / Math.LN2;
    // Past the budget the streaks are a haze anyway, and half of the batches take each step.
    const turns = count > DOT_BUDGET ? 2 : 1, share = turns * pixels.length / (count * afterglow);
    const each = Math.min(brightness * share, MAX_BRIGHTNESS) * this.gain;
    for (let i = 0; i < this.#tints.length; i++) this.#palette[i] = this.#tints[i] * each + 0.5;

    const dots = Math.max(1, Math.min(Math.floor(DOT_BUDGET / count), MAX_DOTS_A_GRAIN));
    const fields = [grains.x, grains.y, grains.vx, grains.vy, grains.tone];
    const jitter = ++this.#steps * Math.SQRT2 % 1;
    for (let first = this.#steps % turns * BATCH; first < count; first += turns * BATCH) {
      const length = Math.min(BATCH, count - first);
      fields.forEach((field, i) => this.#columns[i].set(field.subarray(first, first + length)));
      const [age, agePerGrain] = oldest === null
        ? [0.25, 0]
        : [(oldest - first) / count, -1 / count];
      this.kernel.splat(
        length,
        scale,
        dots,
        jitter,
        age,
        agePerGrain,
        shift,
        perSpeed,
        perHeading,
      );
    }
  }
}
