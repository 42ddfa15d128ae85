import { InputError, type Warn } from "../errors.ts";
import { PRESET_NAMES, type PresetName } from "../options/presets.ts";
import { isCrowd, type Settings, wantsLogo } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { Random, Stream } from "../physics/random.ts";
import type { Painter } from "../raster/painter.ts";
import type { Logo, Stage } from "../scene/mode.ts";
import { type Frame, isHeavy, Scene } from "../scene/scene.ts";
import { Decay } from "./decay.ts";
import { chooseScale, frame } from "./framing.ts";
import { Staging } from "./staging.ts";

/** Seeds that we pick are below this, to be short enough to read off the screen. */
export const PICKED_SEEDS = 1_000_000;

/** In milliseconds, as all times here are. */
const FADE_TIME = 600;

export interface PlayerSetup {
  readonly settings: Settings;
  /** Of the first scene. The seeds of the rest follow from it. */
  readonly seed: number;
  readonly logo: Logo | null;
  readonly warn: Warn;
  /** Whether it is watched as it is drawn, so that keeping the pace comes before detail. */
  readonly isLive?: boolean;
}

/** The scenes that follow one another on one canvas, and the fades between them. */
export class Playlist {
  scene!: Scene;
  readonly setup: PlayerSetup;
  readonly #entries: readonly Options[];
  readonly #seeds: Random;
  readonly #period: number;
  staging: Staging;
  frame!: Frame;
  density: number;
  #decay!: Decay;
  #time = 0;
  #turn = 0;
  /** When the last fade reached the background, and when that of a decayed scene will. */
  #lastCut = -Infinity;
  #renewAt = Infinity;
  #hasWarned = false;

  /** It carries on with the `running` scene, if new rules are all that it takes to make it the first. */
  constructor(setup: PlayerSetup, painter: Painter, density: number, running?: Scene) {
    this.setup = setup;
    this.#entries = entriesOf(setup);
    this.#seeds = new Random(setup.seed, Stream.nextScene);
    this.#period = 1000 * (setup.settings.options.cycle ?? Infinity);
    this.staging = new Staging(painter, setup.isLive ?? false);
    this.density = density;
    if (running) this.scene = running;
    const [first] = this.#entries, logo = wantsLogo(first) ? setup.logo : null;
    if (
      running?.state.seed === setup.seed && running.state.logo === logo && running.retune(first)
    ) {
      this.#play(running);
      this.restage();
    } else this.restart(first, setup.seed);
  }

  /** How much of the background is laid over the scene, from 0 to 255. */
  get veil(): number {
    const nextCut = Math.min((this.#turn + 1) * this.#period, this.#renewAt);
    const toCut = Math.min(nextCut - this.#time, this.#time - this.#lastCut);
    return 255 * Math.max(0, 1 - toCut / Math.min(FADE_TIME, this.#period / 4)) | 0;
  }

  resize(painter: Painter, density: number): void {
    this.staging = new Staging(painter, this.staging.isLive);
    this.density = density;
    this.restage();
  }

  /** Has the scene follow a change of size, painter or detail. */
  restage(): void {
    const { options, logo } = this.scene.state, stage = this.#stageFor(options, logo);
    this.scene.reshape(this.frame, stage);
  }

  /** Lets time pass for what does not go by steps. */
  tick(milliseconds: number): void {
    const time = this.#time += milliseconds, turn = Math.floor(time / this.#period);
    if (this.#decay.tick(milliseconds)) this.#renewAt = Math.min(this.#renewAt, time + FADE_TIME);
    if (turn === this.#turn && time < this.#renewAt) return;
    this.restart(turn === this.#turn ? undefined : this.#entries[turn % this.#entries.length]);
    this.#turn = turn;
    this.#lastCut = time;
  }

  /** Starts another scene: by default, the same kind from a new seed. */
  restart(
    options = this.scene.state.options,
    seed = this.#seeds.integer(0, PICKED_SEEDS - 1),
  ): void {
    const { warn } = this.setup, logo = wantsLogo(options) ? this.setup.logo : null;
    this.staging.startOver();
    const stage = this.#stageFor(options, logo);
    this.#play(new Scene(options, { seed, frame: this.frame, stage, logo }));
    if (!this.scene.orbitFailed || this.#hasWarned) return;
    this.#hasWarned = true;
    warn("the ring repels itself, so it cannot orbit: raise --radius or lower --threshold");
  }

  #stageFor(options: Options, logo: Logo | null): Stage {
    const { staging, setup: { settings } } = this, { painter } = staging;
    const { width, height } = painter.canvas;
    const scale = chooseScale(options, settings, painter.canvas, this.density);
    this.frame = { width, height, scale };
    return isHeavy(options, logo)
      ? staging.heavy(options, scale, settings.has("dust"))
      : { painter, scale, grainRatio: 1 };
  }

  #play(scene: Scene): void {
    if (scene !== this.scene) this.scene?.dispose();
    this.scene = scene;
    this.#decay = new Decay(scene.state, this.setup.settings);
    this.#renewAt = Infinity;
  }
}

/** The options of each scene in turn. Nobody's lobby should show our sample logo unasked. */
function entriesOf({ settings, logo }: PlayerSetup): Options[] {
  const { options } = settings;
  if (!options.cycle) return [frame(options, settings)];
  const names = PRESET_NAMES.filter((name) => name !== "logo" || logo);
  const first = options.preset ? names.indexOf(options.preset) : 0;
  const entries = names.flatMap((_, i) =>
    entryOf(settings, names[(first + i) % names.length]) ?? []
  );
  return entries.length > 0 ? entries : [options];
}

/** Null for a preset that the user's flags take past a limit, or make a trail of a crowd. */
function entryOf(settings: Settings, name: PresetName): Options | null {
  try {
    const options = settings.withPreset(name);
    const isBuried = isCrowd(options) && options.mode !== "balls";
    return isBuried && !settings.has("points") ? null : options;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
