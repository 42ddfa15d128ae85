import type { Warn } from "../errors.ts";
import { reproducingFlags } from "../options/reproduce.ts";
import { stepTimeOf } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { type Painter, withLight } from "../raster/painter.ts";
import type { Picture } from "../raster/picture.ts";
import { premultiply } from "../raster/pixel.ts";
import { Caption } from "../scene/caption.ts";
import type { Plan, Stage } from "../scene/mode.ts";
import { Scene } from "../scene/scene.ts";
import { Decay } from "./decay.ts";
import { type Content, planScene } from "./plan.ts";
import { Playlist, type Turn } from "./playlist.ts";
import { Pointers } from "./pointers.ts";
import { Quality } from "./quality.ts";
import { Status } from "./status.ts";
import { StepClock } from "./step_clock.ts";

const FADE_TIME = 600;
/** The most steps that the bodies take alone in one go, and the most bodies that do. */
const MAX_HURRIED_STEPS = 64, MAX_HURRIED_BODIES = 500;

export interface PlayerSetup extends Content {
  /** Of the first scene. The seeds of the rest follow from it. */
  readonly seed: number;
  readonly warn: Warn;
  /** Whether it is watched as it is drawn, so that keeping the pace comes before detail. */
  readonly isLive?: boolean;
}

/** Where a player's picture goes. */
export interface Screen {
  /** The same one for as long as the screen's size, and its GPU, stay as they are. */
  painter(needsLight: boolean): Painter;
  /** 2 for most HiDPI screens. */
  readonly density: number;
}

/**
 * One moving picture, on any platform. Its shell hands it a screen, time in milliseconds and
 * input, and asks it for frames.
 */
export class Player {
  scene!: Scene;
  pointers!: Pointers;
  readonly playlist: Playlist;
  readonly quality = new Quality();
  readonly status = new Status();
  /** For the frame rate. */
  readonly footer = new Caption("bottom");
  isPaused = false;
  /** Over all its scenes. */
  steps = 0;
  readonly #header = new Caption("top");
  readonly #clock = new StepClock(0);
  #decay!: Decay;
  #painter!: Painter;
  #turn!: Turn;
  /** The part of a step that `seek` owes. */
  #credit = 0;
  /** Since the last fade reached the background, and until a scene that has decayed is there. */
  #sinceCut = Infinity;
  #untilRenewal = Infinity;
  #hasWarned = false;
  #isStale = true;
  #drawnVeil = 0;

  constructor(public setup: PlayerSetup, public screen: Screen) {
    this.playlist = new Playlist(setup.settings, hasOwn(setup), setup.seed);
    this.show();
  }

  get options(): Options {
    return this.setup.settings.options;
  }

  /** Whether it has taken all of `--steps`. */
  get isFinished(): boolean {
    return this.steps === this.options.steps;
  }

  get stepTime(): number {
    return stepTimeOf(this.options);
  }

  /** How much of the background is laid over the scene, from 0 to 255. */
  get veil(): number {
    const { length, elapsed } = this.playlist;
    const toCut = Math.min(length - elapsed, this.#untilRenewal, this.#sinceCut);
    return 255 * Math.max(0, 1 - toCut / Math.min(FADE_TIME, length / 4)) | 0;
  }

  /** Goes on with other settings, or another logo. Unless only rules or colours differ, it starts over. */
  update(setup: PlayerSetup): void {
    const { scene } = this;
    this.setup = setup;
    this.playlist.update(setup.settings, hasOwn(setup), setup.seed);
    this.show();
    if (this.scene !== scene || this.options.steps !== null) this.steps = 0;
  }

  /** Brings the picture into line with the playlist and the screen. */
  show({ startsOver = false, isWarm = this.playlist.length < Infinity } = {}): void {
    const { playlist: { turn }, screen, setup, scene, quality } = this;
    const isResize = turn === this.#turn && !startsOver;
    const planned = planScene(turn, setup, screen.painter(false), screen.density);
    const plan = isResize ? { ...scene.plan, frame: planned.frame } : planned;
    const goesOn = !startsOver && scene?.canFollow(plan);
    this.#painter = screen.painter(plan.needsLight);
    this.#turn = turn;
    this.#isStale = true;
    quality.follow(plan, this.#painter, setup.isLive ?? false, !isResize);
    if (goesOn) scene.follow(plan, this.#stageFor(plan));
    else this.#start(plan, isWarm);
    quality.keepOnly([this.scene.state.painter]);
    if (isResize) return;
    this.#decay = new Decay(this.scene.state, setup.settings);
    this.#untilRenewal = Infinity;
  }

  /** Lets real time pass, and takes the steps that fall due. False if `isLate` cut them short. */
  advance(gap: number, isLate: () => boolean): boolean {
    this.#fit();
    this.status.tick(gap);
    if (this.isPaused) return true;
    this.#clock.stepTime = this.scene.state.options.delay / 1000;
    this.#tick(this.#clock.advance(gap));
    let isInTime = true;
    while (isInTime && !this.isFinished && this.#clock.take()) {
      this.scene.step();
      this.steps++;
      isInTime = !isLate();
    }
    if (!isInTime) isInTime = this.#hurry();
    this.scene.state.blend = this.isFinished ? 1 : this.#clock.blend;
    return isInTime;
  }

  /** Tells how long a frame took to come, and to make, so that the next ones can keep the pace. */
  noteFrame(interval: number, busy: number, period: number): void {
    const { needsLight, options: { delay } } = this.scene.plan;
    if (!needsLight || delay === 0 || this.isPaused) return;
    // In software, a frame has nothing new to show between two steps.
    if (this.quality.pace?.note(interval, busy, Math.max(period, delay / 1000))) this.show();
  }

  /** Runs flat out to a time in steps, which may fall between two. False if `isLate` cut it short. */
  seek(time: number, isLate: () => boolean = () => false): boolean {
    this.#fit();
    while (this.steps < time) {
      if (isLate()) return false;
      // A preset in a cycle may have a pace of its own.
      this.#credit += this.stepTime / stepTimeOf(this.scene.state.options);
      for (; this.#credit >= 1; this.#credit--) this.scene.step();
      this.#tick(this.stepTime);
      this.steps++;
    }
    this.scene.state.blend = 1 - (this.steps - time);
    return true;
  }

  /** Has the next frame drawn, whether or not the scene has changed. */
  invalidate(): void {
    this.#isStale = true;
  }

  /** Gets a frame ready. False if it would look like the last one drawn. */
  prepare(): boolean {
    this.#fit();
    this.#header.show(this.status.linesFor(this.scene.state, this.isPaused));
    return this.scene.prepare() || this.#isStale || this.veil !== this.#drawnVeil ||
      this.#header.isStale || this.footer.isStale;
  }

  draw(): void {
    const { veil, scene: { plan: { options, frame } } } = this, painter = this.#painter;
    const state = { options, scale: frame.scale };
    this.#drawScene();
    if (veil > 0) {
      painter.rect(0, 0, frame.width, frame.height, premultiply(options.background, veil));
    }
    this.#header.draw(painter, state, this.footer.draw(painter, state));
    this.#isStale = false;
    this.#drawnVeil = veil;
  }

  /** The scene as it is now, without captions. */
  readBack(): Picture {
    this.prepare();
    this.#drawScene();
    this.invalidate();
    return this.#painter.readBack();
  }

  /** The flags that replay the scene from its start, on a screen with so many pixels to a unit. */
  flags(pixelRatio = 1): string {
    const { state: { options, seed }, origin } = this.scene;
    const [width, height] = [origin.width, origin.height].map((side) =>
      Math.round(side / pixelRatio)
    );
    const geometry = { size: { width, height }, position: null };
    return reproducingFlags(
      { ...options, seed, geometry, scale: origin.scale },
      this.setup.settings,
    );
  }

  #fit(): void {
    if (this.screen.painter(this.scene.plan.needsLight) !== this.#painter) this.show();
  }

  #tick(milliseconds: number): void {
    const { playlist } = this;
    this.#sinceCut += milliseconds;
    this.#untilRenewal -= milliseconds;
    if (this.#decay.tick(milliseconds)) {
      this.#untilRenewal = Math.min(this.#untilRenewal, FADE_TIME);
    }
    playlist.tick(milliseconds);
    if (playlist.turn === this.#turn && this.#untilRenewal <= 0) playlist.reseed();
    if (playlist.turn === this.#turn) return;
    this.show();
    this.#sinceCut = 0;
  }

  #start(plan: Plan, isWarm: boolean): void {
    this.scene?.dispose();
    this.scene = new Scene(plan, this.#stageFor(plan));
    this.pointers = new Pointers(this.scene);
    if (isWarm) this.scene.warmUp();
    if (!this.scene.orbitFailed || this.#hasWarned) return;
    this.#hasWarned = true;
    this.setup.warn(
      "the ring repels itself, so it cannot orbit: raise --radius or lower --threshold",
    );
  }

  #stageFor(plan: Plan): Stage {
    return this.quality.stageFor(plan, this.setup.settings.has("dust"));
  }

  #drawScene(): void {
    const { scene } = this, { painter } = scene.state;
    scene.draw();
    if (painter !== this.#painter) withLight(this.#painter).magnify(withLight(painter));
  }

  /** Has the bodies catch up alone, if it is the picture that holds them back. True if they have. */
  #hurry(): boolean {
    const { scene } = this, { options, world } = scene.state;
    const isExact = options.delay === 0 || this.options.steps !== null;
    if (!scene.plan.needsLight || isExact || world.bodies.count > MAX_HURRIED_BODIES) return false;
    for (let step = 0; step < MAX_HURRIED_STEPS; step++, this.steps++) {
      if (!this.#clock.take()) return true;
      scene.step(true);
    }
    return false;
  }
}

function hasOwn({ logo, words, clock }: Content): boolean {
  return Boolean(logo || words || clock);
}
