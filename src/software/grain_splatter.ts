import { instantiate } from "../kernel.ts";
import {
  firstDotOf,
  type GrainLook,
  passesOf,
  type SheetLook,
  tintsOf,
  UNIT,
  USUAL_AGEING,
} from "../paint/light.ts";
import type { GrainPart } from "../paint/stepped_light.ts";
import { ALL_FIELDS, GRAIN_FIELDS, type Swarm } from "../physics/swarm.ts";
import * as sheets from "./kernels/sheet.wasm.ts";
import * as streaks from "./kernels/streaks.wasm.ts";
import { FULL, layoutOf, type Texels } from "./texels.ts";

const { BATCH, GRAINS, PALETTE, SWATCHES, TONES } = streaks;
/** The mean number of dots that may be spent on what a GPU draws as one piece of a streak. */
const DOTS_A_PIECE = 3;

/** Feeds grains, a batch at a time, to the kernels that add them to a picture of light. */
export class GrainSplatter {
  readonly #streaks: streaks.Kernel;
  readonly #sheets: sheets.Kernel;
  readonly #columns: Float32Array[];
  readonly #palette: Int16Array;
  #colors: readonly number[] = [];
  /**
   * The light that each palette entry adds at an amount of 1, in the order of a pixel's channels.
   */
  #tints: number[] = [];

  constructor(
    memory: WebAssembly.Memory,
    readonly picture: Texels,
    readonly isSubtractive: boolean,
  ) {
    const { buffer } = memory;
    this.#streaks = instantiate(streaks.CODE, memory);
    this.#sheets = instantiate(sheets.CODE, memory);
    this.#columns = ALL_FIELDS.map((_, i) =>
      new Float32Array(buffer, GRAINS + 4 * BATCH * i, BATCH)
    );
    this.#palette = new Int16Array(buffer, PALETTE, 4 * (TONES + SWATCHES + 1));
  }

  addStreaks(part: GrainPart): void {
    const kernel = this.#streaks;
    const { look } = part;
    const { homes } = look;
    const passes = passesOf(look);
    this.#fillPalette(look, part.gain / passes.length);
    kernel.setTones(look.shift, look.perSpeed, look.perHeading);
    if (homes) kernel.setHomes(homes.driftX, homes.driftY, homes.spacing);
    this.#forEachBatch(kernel, part, (_, length) => {
      for (const pass of passes) {
        kernel.setStreaks(look.breadth, DOTS_A_PIECE * look.dots, ...pass);
        kernel.addStreaks(length, homes !== undefined);
      }
    });
  }

  addSheet(part: GrainPart, sheet: SheetLook, soft: Texels): void {
    const kernel = this.#sheets;
    const { swarm, look, gain } = part;
    const { threads, strips, maxWidth, maxLength, softArea, softDots, rowsPerStep } = sheet;
    const onPicture = [look.dots, ...firstDotOf(sheet, look.dots)] as const;
    const onSoftLayer = [softDots, ...firstDotOf(sheet, softDots)] as const;
    // A cell's total light may exceed a channel's range, as long as each single dot fits.
    const excess = Math.max(UNIT * look.amount * gain / FULL, 1);
    this.#fillPalette(look, gain / excess);
    kernel.attachSoft(...layoutOf(soft));
    kernel.setSheet(strips / threads, maxWidth, maxLength, softArea, rowsPerStep, excess);
    this.#forEachBatch(kernel, part, (first, length) => {
      this.#copyNextRows(swarm, first, length, threads);
      kernel.addSheet(length, look.shift, ...onPicture, ...onSoftLayer);
    });
  }

  #forEachBatch(
    kernel: streaks.Kernel | sheets.Kernel,
    { swarm, look, since, until }: GrainPart,
    add: (first: number, length: number) => void,
  ): void {
    const { rise, fall, toneShift, lossPerTone } = look.ageing ?? USUAL_AGEING;
    const grains = swarm.read()!;
    const fields = look.homes ? ALL_FIELDS : GRAIN_FIELDS;
    // Other lights on this canvas may share the kernel.
    kernel.attach(...layoutOf(this.picture));
    kernel.setScale(look.scale);
    kernel.setInterval(since, until);
    kernel.setAgeing(rise, fall, toneShift, lossPerTone);
    for (let first = 0; first < swarm.count; first += BATCH) {
      const length = Math.min(BATCH, swarm.count - first);
      fields.forEach((field, i) =>
        this.#columns[i].set(grains[field].subarray(first, first + length))
      );
      kernel.setAges(look.age + first * look.agePerGrain, look.agePerGrain);
      add(first, length);
    }
  }

  /** Gives the kernel the row after each row of a batch. The first row follows the last. */
  #copyNextRows(swarm: Swarm, first: number, length: number, threads: number): void {
    const { x, y } = swarm.read()!;
    const [nextX, nextY] = this.#columns.slice(GRAIN_FIELDS.length);
    for (let row = 0; row < length; row += threads) {
      const next = (first + row + threads) % swarm.count;
      nextX.set(x.subarray(next, next + threads), row);
      nextY.set(y.subarray(next, next + threads), row);
    }
  }

  #fillPalette({ colors, amount, homes }: GrainLook, gain: number): void {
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
