import { KEYS } from "../options/key_list.ts";
import { type Options, ROWS } from "../options/table.ts";
import { reproducingFlags } from "../options/reproduce.ts";
import type { Canvas } from "../raster/canvas.ts";
import type { Painter } from "../raster/painter.ts";
import { premultiply } from "../raster/pixel.ts";
import { Caption } from "../scene/caption.ts";
import type { Scene } from "../scene/scene.ts";
import { type PlayerSetup, Playlist } from "./playlist.ts";
import { Pointers } from "./pointers.ts";
import { StepClock } from "./step_clock.ts";

const NOTICE_TIME = 2500;
/** The most steps that the bodies take alone in one go, and the most bodies that do. */
const MAX_HURRIED_STEPS = 64, MAX_HURRIED_BODIES = 500;

/**
 * One moving picture, on any platform. Its shell hands it a painter, time in milliseconds and
 * input, and asks it for frames.
 */
export class Player {
  playlist: Playlist;
  /** For the frame rate. */
  readonly footer = new Caption("bottom");
  isPaused = false;
  showsHelp = false;
  /** Those that the help lists. */
  keys = KEYS;
  /** Over all its scenes. */
  steps = 0;
  readonly #header = new Caption("top");
  readonly #clock: StepClock;
  #pointers: Pointers;
  /** The part of a step that `seek` owes. */
  #credit = 0;
  #notice = "";
  #noticeTime = 0;
  /** What the last frame showed. No scene means that the next has to be drawn in any case. */
  #drawnScene: Scene | null = null;
  #drawnVeil = 0;

  /** `density` is that of the screen, 2 for most HiDPI ones. */
  constructor(setup: PlayerSetup, painter: Painter, density = 1) {
    this.playlist = new Playlist(setup, painter, density);
    this.#clock = new StepClock(this.options.delay / 1000);
    this.#pointers = new Pointers(this.scene);
  }

  get setup(): PlayerSetup {
    return this.playlist.setup;
  }

  get options(): Options {
    return this.setup.settings.options;
  }

  get scene(): Scene {
    return this.playlist.scene;
  }

  /** A new scene starts with nothing held. */
  get pointers(): Pointers {
    if (this.#pointers.scene !== this.scene) this.#pointers = new Pointers(this.scene);
    return this.#pointers;
  }

  /** Whether it has taken all of `--steps`. */
  get isFinished(): boolean {
    return this.steps === this.options.steps;
  }

  get stepTime(): number {
    return stepTimeOf(this.options);
  }

  /** Lets real time pass, and takes the steps that fall due. False if `isLate` cut them short. */
  advance(gap: number, isLate: () => boolean): boolean {
    this.#noticeTime -= gap;
    if (this.isPaused) return true;
    this.#clock.stepTime = this.scene.state.options.delay / 1000;
    this.playlist.tick(this.#clock.advance(gap));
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
    const { playlist, scene } = this;
    if (!scene.isHeavy || scene.state.options.delay === 0 || this.isPaused) return;
    // In software, a frame has nothing new to show between two steps.
    const wanted = Math.max(period, scene.state.options.delay / 1000);
    if (playlist.staging.pace?.note(interval, busy, wanted)) playlist.restage();
  }

  /** Runs flat out to a time in steps, which may fall between two. False if `isLate` cut it short. */
  seek(time: number, isLate: () => boolean = () => false): boolean {
    while (this.steps < time) {
      if (isLate()) return false;
      // A preset in a cycle may have a pace of its own.
      this.#credit += this.stepTime / stepTimeOf(this.scene.state.options);
      for (; this.#credit >= 1; this.#credit--) this.scene.step();
      this.playlist.tick(this.stepTime);
      this.steps++;
    }
    this.scene.state.blend = 1 - (this.steps - time);
    return true;
  }

  resize(painter: Painter, density = 1): void {
    this.playlist.resize(painter, density);
    this.invalidate();
  }

  /** Goes on with other settings, or another logo. Unless only rules or colours differ, it starts over. */
  change(setup: PlayerSetup): void {
    const { scene } = this;
    this.playlist = new Playlist(
      setup,
      this.playlist.staging.painter,
      this.playlist.density,
      this.scene,
    );
    if (this.scene !== scene || this.options.steps !== null) this.steps = 0;
  }

  /** Shows a line of text for a moment. */
  notify(text: string): void {
    this.#notice = text;
    this.#noticeTime = NOTICE_TIME;
  }

  /** Has the next frame drawn, whether or not the scene has changed. */
  invalidate(): void {
    this.#drawnScene = null;
  }

  /** Gets a frame ready. False if it would look like the last one drawn. */
  prepare(): boolean {
    const { scene, veil } = this.playlist;
    this.playlist.warmUp();
    this.#header.show(this.#headerLines());
    return scene.prepare() || scene !== this.#drawnScene || veil !== this.#drawnVeil ||
      this.#header.isStale || this.footer.isStale;
  }

  draw(): void {
    const { scene, veil, frame, staging: { painter } } = this.playlist, { width, height } = frame;
    const state = { options: scene.state.options, scale: frame.scale };
    this.#drawScene();
    if (veil > 0) painter.rect(0, 0, width, height, premultiply(state.options.background, veil));
    const taken = this.footer.draw(painter, state);
    this.#header.draw(painter, state, taken);
    this.#drawnScene = scene;
    this.#drawnVeil = veil;
  }

  /** The scene as it is now, without captions. */
  readBack(): Canvas {
    this.scene.prepare();
    this.#drawScene();
    this.invalidate();
    return this.playlist.staging.painter.readBack();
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

  #drawScene(): void {
    const { scene, staging: { painter } } = this.playlist;
    scene.draw();
    if (scene.state.painter !== painter) painter.magnify(scene.state.painter);
  }

  /** Has the bodies catch up alone, if it is the picture that holds them back. True if they have. */
  #hurry(): boolean {
    const { scene } = this, { options, world } = scene.state;
    const isExact = options.delay === 0 || this.options.steps !== null;
    if (!scene.isHeavy || isExact || world.bodies.count > MAX_HURRIED_BODIES) return false;
    for (let step = 0; step < MAX_HURRIED_STEPS; step++, this.steps++) {
      if (!this.#clock.take()) return true;
      scene.step(true);
    }
    return false;
  }

  #headerLines(): string[] {
    const { options: { preset }, seed } = this.scene.state,
      notice = this.#noticeTime > 0 ? [this.#notice] : [];
    const status = [...notice, ...this.isPaused ? ["Paused"] : []];
    if (!this.showsHelp) return status;
    const rows = [...this.keys, ["", ""], ["Preset", preset ?? "none: press Right"], [
      "Seed",
      `${seed}`,
    ]];
    return [
      ...rows.map(([key, action]) => key.padEnd(8) + action),
      ...status.filter((line) => line !== preset),
    ];
  }
}

/** The length of a step where there is no real time to run flat out in. */
function stepTimeOf({ delay }: Options): number {
  return (delay || ROWS.delay.default as number) / 1000;
}
