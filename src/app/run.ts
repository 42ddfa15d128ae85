import type { Settings } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import type { Emblem } from "../scene/mode.ts";
import { Signals } from "./signals.ts";

/** Seeds that we pick are below this, to be short enough to read off the screen. */
export const PICKED_SEEDS = 1_000_000;

/** One run of the program: what was asked for, and how far it has come. */
export class Run {
  readonly options: Options;
  readonly seed: number;
  readonly signals = new Signals();
  steps = 0;
  frames = 0;
  renderer: "gpu" | "software" = "software";
  /** When the first step became possible, by `performance.now`. */
  startedAt = performance.now();

  constructor(readonly settings: Settings, readonly emblem: Emblem | null) {
    this.options = settings.resolve();
    this.seed = this.options.seed ?? Math.floor(Math.random() * PICKED_SEEDS);
    // Losing the X server ends the process from inside Xlib, where no `finally` would run.
    if (this.options.stats) addEventListener("unload", () => console.log(this.#stats()));
  }

  /** Whether `--duration` has passed. */
  get isTimeUp(): boolean {
    const { duration } = this.options;
    return duration !== null && performance.now() - this.startedAt >= 1000 * duration;
  }

  #stats(): string {
    const { steps, frames, renderer, seed } = this;
    const seconds = Number(((performance.now() - this.startedAt) / 1000).toFixed(4));
    return JSON.stringify({ steps, frames, seconds, renderer, seed });
  }
}
