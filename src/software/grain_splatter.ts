import { instantiate } from "../kernel.ts";
import { ALL_FIELDS, GRAIN_FIELDS, type Grains, type Swarm } from "../physics/swarm.ts";
import {
  BATCH,
  CODE,
  GRAINS,
  type Kernel,
  PALETTE,
  SWATCHES,
  THREADS,
  TONES,
} from "./kernels/splat.wasm.ts";
import { type GrainLook, passesOf, tintsOf, UNIT, USUAL_AGEING } from "../paint/light.ts";

/** The largest value of a channel. */
const FULL = 32767;

/** Feeds grains to the kernel that adds them to a layer of light. */
export class GrainSplatter {
  readonly kernel: Kernel;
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

  /** Adds the light of the part of a step from `since` to `until`, multiplied by `gain`. */
  add(swarm: Swarm, look: GrainLook, gain: number, since: number, until: number): void {
    const { kernel } = this;
    const { homes, sheet, ageing = USUAL_AGEING } = look;
    const grains = swarm.read()!;
    const fields = homes ? ALL_FIELDS : GRAIN_FIELDS;
    const passes = passesOf(look);
    this.#mix(look, gain / passes.length);
    kernel.setInterval(since, until);
    kernel.setTones(look.shift, look.perSpeed, look.perHeading);
    kernel.setAgeing(ageing.rise, ageing.fall, ageing.toneShift, ageing.lossPerTone);
    if (homes) kernel.setHomes(homes.driftX, homes.driftY, homes.spacing);
    for (let first = 0; first < swarm.count; first += BATCH) {
      const length = Math.min(BATCH, swarm.count - first);
      fields.forEach((field, i) =>
        this.#columns[i].set(grains[field].subarray(first, first + length))
      );
      if (sheet) this.#copyNextRows(grains, first, length, swarm.count);
      kernel.setAges(look.age + first * look.agePerGrain, look.agePerGrain);
      for (const pass of passes) {
        kernel.setStreaks(look.scale, look.breadth, ...pass);
        if (!sheet) kernel.addStreaks(length, homes !== undefined);
        else kernel.addSheet(length, look.dots, sheet.strips, sheet.maxWidth, sheet.maxLength);
      }
    }
  }

  /** Gives the kernel the row after each row of a batch. The first row follows the last. */
  #copyNextRows({ x, y }: Grains, first: number, length: number, count: number): void {
    const [nextX, nextY] = this.#columns.slice(GRAIN_FIELDS.length);
    for (let row = 0; row < length; row += THREADS) {
      const next = (first + row + THREADS) % count;
      nextX.set(x.subarray(next, next + THREADS), row);
      nextY.set(y.subarray(next, next + THREADS), row);
    }
  }

  #mix({ colors, amount, homes }: GrainLook, gain: number): void {
    if (colors !== this.#colors) {
      this.#colors = colors;
      this.#tints = tintsOf(colors, this.isSubtractive).flatMap((tint) => [...tint.reverse(), 0]);
    }
    const tints = this.#tints;
    const palette = this.#palette;
    const each = Math.min(UNIT * amount * gain, FULL);
    for (let i = 0; i < tints.length; i++) palette[i] = tints[i] * each + 0.5;
    palette[palette.length - 1] = Math.min(UNIT * (homes?.cover ?? 0) * gain + 0.5, FULL);
  }
}
