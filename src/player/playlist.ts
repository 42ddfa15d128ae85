import type { Warn } from "../errors.ts";
import { PRESET_NAMES } from "../options/presets.ts";
import { type Settings, wantsLogo } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { Random, Stream } from "../physics/random.ts";
import type { Canvas } from "../raster/canvas.ts";
import type { Logo } from "../scene/mode.ts";
import { Scene } from "../scene/scene.ts";
import { Stillness } from "../scene/stillness.ts";

/** Seeds that we pick are below this, to be short enough to read off the screen. */
export const PICKED_SEEDS = 1_000_000;

// Times are in milliseconds.
const FADE_TIME = 600;
/** A kiosk starts afresh after this long in which nothing in view has moved this far. */
const MAX_STILL_TIME = 30_000;
const STILL_PIXELS = 3;

export interface PlayerSetup {
  readonly settings: Settings;
  /** Of the first scene. The seeds of the rest follow from it. */
  readonly seed: number;
  readonly logo: Logo | null;
  readonly warn: Warn;
}

/** The scenes that follow one another on one canvas, and the fades between them. */
export class Playlist {
  scene!: Scene;
  /** How much of the background is laid over the scene, from 0 to 255. */
  veil = 0;
  readonly #setup: PlayerSetup;
  readonly #entries: readonly Options[];
  readonly #seeds: Random;
  #stillness!: Stillness;
  #stillTime = 0;
  #time = 0;
  #turn = 0;
  #hasWarned = false;

  constructor(setup: PlayerSetup, canvas: Canvas, scale: number) {
    this.#setup = setup;
    this.#entries = entriesOf(setup);
    this.#seeds = new Random(setup.seed, Stream.nextScene);
    this.#begin(this.#entries[0], setup.seed, canvas, scale);
  }

  /** Starts another scene: by default, the same kind from a new seed. */
  restart(
    options = this.scene.state.options,
    seed = this.#seeds.integer(0, PICKED_SEEDS - 1),
  ): void {
    const { canvas, scale } = this.scene.state;
    this.#begin(options, seed, canvas, scale);
  }

  /** Lets time pass for what does not go by steps. */
  tick(milliseconds: number): void {
    const { cycle, kiosk } = this.#setup.settings.options;
    this.#time += milliseconds;
    if (cycle) this.#cycle(1000 * cycle);
    if (!kiosk) return;
    const { centers, canvas } = this.scene.state;
    this.#stillTime = this.#stillness.moved(centers, canvas) ? 0 : this.#stillTime + milliseconds;
    if (this.#stillTime >= MAX_STILL_TIME) this.restart();
  }

  #cycle(period: number): void {
    const time = this.#time, turn = Math.floor(time / period);
    if (turn !== this.#turn) this.restart(this.#entries[turn % this.#entries.length]);
    this.#turn = turn;
    const toCut = Math.abs(time - Math.max(Math.round(time / period), 1) * period);
    this.veil = 255 * Math.max(0, 1 - toCut / Math.min(FADE_TIME, period / 4)) | 0;
  }

  #begin(options: Options, seed: number, canvas: Canvas, scale: number): void {
    const { logo, warn } = this.#setup;
    this.scene = new Scene(options, {
      seed,
      canvas,
      scale,
      logo: wantsLogo(options) ? logo : null,
    });
    this.#stillness = new Stillness(this.scene.state.centers.length, STILL_PIXELS * scale);
    this.#stillTime = 0;
    if (!this.scene.orbitFailed || this.#hasWarned) return;
    this.#hasWarned = true;
    warn("the ring repels itself, so it cannot orbit: raise --radius or lower --threshold");
  }
}

/** The options of each scene in turn. Nobody's lobby should show our sample logo unasked. */
function entriesOf({ settings, logo }: PlayerSetup): Options[] {
  const { options } = settings;
  if (!options.cycle) return [options];
  const names = PRESET_NAMES.filter((name) => name !== "logo" || logo);
  const first = options.preset ? names.indexOf(options.preset) : 0;
  return names.map((_, i) => settings.withPreset(names[(first + i) % names.length]));
}
