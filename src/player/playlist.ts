import { InputError, type Warn } from "../errors.ts";
import { PRESET_NAMES, type PresetName } from "../options/presets.ts";
import { isCrowd, type Settings, wantsLogo } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { Random, Stream } from "../physics/random.ts";
import type { Painter } from "../raster/painter.ts";
import type { Logo } from "../scene/mode.ts";
import { Scene } from "../scene/scene.ts";
import { Decay } from "./decay.ts";
import { chooseScale, frame } from "./framing.ts";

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
}

/** The scenes that follow one another on one canvas, and the fades between them. */
export class Playlist {
  scene!: Scene;
  readonly setup: PlayerSetup;
  readonly #entries: readonly Options[];
  readonly #seeds: Random;
  readonly #period: number;
  #painter: Painter;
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
    this.#painter = painter;
    this.density = density;
    if (running) this.scene = running;
    const [first] = this.#entries, logo = wantsLogo(first) ? setup.logo : null;
    if (
      running?.state.seed === setup.seed && running.state.logo === logo && running.retune(first)
    ) {
      this.#play(running);
    } else this.restart(first, setup.seed);
  }

  /** How much of the background is laid over the scene, from 0 to 255. */
  get veil(): number {
    const nextCut = Math.min((this.#turn + 1) * this.#period, this.#renewAt);
    const toCut = Math.min(nextCut - this.#time, this.#time - this.#lastCut);
    return 255 * Math.max(0, 1 - toCut / Math.min(FADE_TIME, this.#period / 4)) | 0;
  }

  resize(painter: Painter, density: number): void {
    const { scene } = this;
    this.#painter = painter;
    this.density = density;
    const scale = chooseScale(scene.state.options, this.setup.settings, painter.canvas, density);
    scene.reshape(painter, scale);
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
    const { settings, logo, warn } = this.setup, painter = this.#painter;
    const scale = chooseScale(options, settings, painter.canvas, this.density);
    this.#play(
      new Scene(options, { seed, painter, scale, logo: wantsLogo(options) ? logo : null }),
    );
    if (!this.scene.orbitFailed || this.#hasWarned) return;
    this.#hasWarned = true;
    warn("the ring repels itself, so it cannot orbit: raise --radius or lower --threshold");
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
