import { instantiate } from "../kernel.ts";
import { ALL_FIELDS, GRAIN_FIELDS, type Swarm } from "../physics/swarm.ts";
import {
  BATCH,
  CODE,
  GRAINS,
  type Kernel,
  PALETTE,
  SWATCHES,
  TONES,
} from "./kernels/splat.wasm.ts";
import { type GrainLook, passesOf, tintsOf, UNIT } from "../paint/light.ts";

/** With more grains than this the streaks are a haze anyway, and half of them take each step. */
const MAX_GRAINS_A_STEP = 160_000;
const FULL = 32767;

/** Feeds grains to the kernel that adds them to a layer of light. */
export class GrainSplatter {
  readonly kernel: Kernel;
  /** Counts steps. */
  turn = 0;
  readonly #columns: Float32Array[];
  readonly #palette: Int16Array;
  #colors: readonly number[] = [];
  /** Those colours at an amount of 1, in the order of a pixel's channels. */
  #tints: number[] = [];

  constructor(memory: WebAssembly.Memory, readonly isSubtractive: boolean) {
    const { buffer } = memory;
    this.kernel = instantiate(CODE, memory);
    this.#columns = ALL_FIELDS.map((_, i) =>
      new Float32Array(buffer, GRAINS + 4 * BATCH * i, BATCH)
    );
    this.#palette = new Int16Array(buffer, PALETTE, 4 * (TONES + SWATCHES + 1));
  }

  add(swarm: Swarm, look: GrainLook, gain: number): void {
    const { kernel } = this, { count } = swarm, { scale, breadth, dots, agePerGrain, homes } = look;
    const grains = swarm.read()!, fields = homes ? ALL_FIELDS : GRAIN_FIELDS;
    const passes = passesOf(look), turns = count > MAX_GRAINS_A_STEP ? 2 : 1;
    this.#mix(look, gain * turns / passes.length);
    kernel.setTones(look.shift, look.perSpeed, look.perHeading);
    if (homes) kernel.setHomes(homes.driftX, homes.driftY, homes.spacing);
    for (let first = this.turn % turns * BATCH; first < count; first += turns * BATCH) {
      const length = Math.min(BATCH, count - first);
      fields.forEach((field, i) =>
        this.#columns[i].set(grains[field].subarray(first, first + length))
      );
      for (const pass of passes) {
        kernel.setStreaks(scale, breadth, dots, ...pass);
        kernel.splat(length, look.age + first * agePerGrain, agePerGrain, homes !== undefined);
      }
    }
  }

  #mix({ colors, amount, homes }: GrainLook, gain: number): void {
    if (colors !== this.#colors) {
      this.#colors = colors;
      this.#tints = tintsOf(colors, this.isSubtractive).flatMap((tint) => [...tint.reverse(), 0]);
    }
    const tints = this.#tints, palette = this.#palette, each = Math.min(UNIT * amount * gain, FULL);
    for (let i = 0; i < tints.length; i++) palette[i] = tints[i] * each + 0.5;
    palette[palette.length - 1] = Math.min(UNIT * (homes?.cover ?? 0) * gain + 0.5, FULL);
  }
}
