import type { Warn } from "../errors.ts";
import type { Settings } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { Random, Stream } from "../physics/random.ts";
import type { Painter } from "../raster/painter.ts";
import type { Stage, Subjects } from "../scene/mode.ts";
import { type Frame, isHeavy, Scene } from "../scene/scene.ts";
import { fitToLogo, type Given, subjectsOf } from "./casting.ts";
import { Decay } from "./decay.ts";
import { chooseScale, frame } from "./framing.ts";
import { RunningOrder } from "./running_order.ts";
import { Staging } from "./staging.ts";

/** Seeds that we pick are below this, to be short enough to read off the screen. */
export const PICKED_SEEDS = 1_000_000;

/** In milliseconds, as all times here are. */
const FADE_TIME = 600;

export interface PlayerSetup extends Given {
  readonly settings: Settings;
  /** Of the first scene. The seeds of the rest follow from it. */
  readonly seed: number;
  readonly warn: Warn;
  /** Whether it is watched as it is drawn, so that keeping the pace comes before detail. */
  readonly isLive?: boolean;
}

/** The scenes that follow one another on one canvas, and the fades between them. */
export class Playlist {
  scene!: Scene;
  readonly setup: PlayerSetup;
  readonly #order: RunningOrder;
  readonly #seeds: Random;
  readonly #period: number;
  staging: Staging;
  frame!: Frame;
  density: number;
  #decay!: Decay;
  #time = 0;
  /** When the last fade reached the background, and when the next will: for a new preset, or decay. */
  #lastCut = -Infinity;
  #moveAt: number;
  #renewAt = Infinity;
  #hasWarned = false;
  #isCold = false;

  /** It carries on with the `running` scene, if what can change live is all that sets the first apart. */
  constructor(setup: PlayerSetup, painter: Painter, density: number, running?: Scene) {
    const { settings, seed } = setup, { options } = settings;
    this.setup = setup;
    this.#order = new RunningOrder(
      settings,
      Boolean(setup.logo || setup.words || setup.clock),
      seed,
    );
    this.#seeds = new Random(seed, Stream.nextScene);
    this.#moveAt = this.#period = 1000 * (options.cycle ?? Infinity);
    this.staging = new Staging(painter, setup.isLive ?? false);
    this.density = density;
    if (running) this.scene = running;
    const first = options.cycle ? this.#order.present : frame(options, settings),
      [fitted, { logos, clock }] = this.#cast(first);
    const isAlike = running?.state.seed === seed && running.state.clock === clock &&
      running.state.logos.length === logos.length &&
      running.state.logos.every((logo, i) => logo === logos[i]);
    if (isAlike && running.retune(fitted)) {
      this.#play(running);
      this.restage();
    } else this.restart(first, seed);
  }

  /** How much of the background is laid over the scene, from 0 to 255. */
  get veil(): number {
    const toCut = Math.min(
      Math.min(this.#moveAt, this.#renewAt) - this.#time,
      this.#time - this.#lastCut,
    );
    return 255 * Math.max(0, 1 - toCut / Math.min(FADE_TIME, this.#period / 4)) | 0;
  }

  resize(painter: Painter, density: number): void {
    this.staging = new Staging(painter, this.staging.isLive);
    this.density = density;
    this.restage();
  }

  /** Has the scene follow a change of size, painter or detail. */
  restage(): void {
    const { state } = this.scene;
    this.scene.reshape(this.#frameFor(state.options), this.#stageFor(state.options, state));
  }

  /** Lets time pass for what does not go by steps. */
  tick(milliseconds: number): void {
    const time = this.#time += milliseconds;
    if (this.#decay.tick(milliseconds)) this.#renewAt = Math.min(this.#renewAt, time + FADE_TIME);
    if (time < Math.min(this.#moveAt, this.#renewAt)) return;
    if (time >= this.#moveAt) this.move(1, this.#moveAt);
    else this.restart();
    this.#lastCut = time;
  }

  /** Goes to the next preset or the one before, which has its whole turn from a time on. */
  move(by: 1 | -1, from = this.#time): void {
    this.restart(this.#order.move(by), undefined, true);
    this.#moveAt = from + this.#period;
  }

  /** Starts another scene: by default, the same kind from a new seed. */
  restart(
    asked = this.scene.state.options,
    seed = this.#seeds.integer(0, PICKED_SEEDS - 1),
    isWarm = this.#period < Infinity,
  ): void {
    const [options, subjects] = this.#cast(asked);
    this.staging.startOver();
    this.#play(
      new Scene(options, {
        ...subjects,
        seed,
        frame: this.frame,
        stage: this.#stageFor(options, subjects),
      }),
    );
    this.#isCold = isWarm;
    if (!this.staging.isLive) this.warmUp();
    if (!this.scene.orbitFailed || this.#hasWarned) return;
    this.#hasWarned = true;
    this.setup.warn(
      "the ring repels itself, so it cannot orbit: raise --radius or lower --threshold",
    );
  }

  /** A live scene waits with this for its first frame, by when its shell has found it a painter. */
  warmUp(): void {
    if (this.#isCold) this.scene.warmUp();
    this.#isCold = false;
  }

  #cast(options: Options): [Options, Subjects] {
    const { setup } = this,
      frame = this.#frameFor(options),
      subjects = subjectsOf(options, setup, frame);
    return [fitToLogo(options, setup.settings, setup, subjects, frame), subjects];
  }

  #frameFor(options: Options): Frame {
    const { canvas } = this.staging.painter, { width, height } = canvas;
    return this.frame = {
      width,
      height,
      scale: chooseScale(options, this.setup.settings, canvas, this.density),
    };
  }

  #stageFor(options: Options, subjects: Subjects): Stage {
    const { staging, frame: { scale } } = this;
    return isHeavy(options, subjects)
      ? staging.heavy(options, scale, this.setup.settings.has("dust"))
      : { painter: staging.painter, scale, grainRatio: 1 };
  }

  #play(scene: Scene): void {
    if (scene !== this.scene) this.scene?.dispose();
    this.scene = scene;
    this.#decay = new Decay(scene.state, this.setup.settings);
    this.#renewAt = Infinity;
  }
}
