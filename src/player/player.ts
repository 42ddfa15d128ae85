import { once } from "../errors.ts";
import { type Area, scaledArea, WHOLE_AREA } from "../image/area.ts";
import type { Picture } from "../image/picture.ts";
import { reproducingFlags } from "../options/reproduce.ts";
import type { Options } from "../options/table.ts";
import { stepTimeOf } from "../options/traits.ts";
import type { Painter } from "../paint/painter.ts";
import { Scene } from "../scene/scene.ts";
import type { Plan, Stage } from "../scene/state.ts";
import { changeBetween } from "./changes.ts";
import { Crossfade } from "./crossfade.ts";
import { blankCue, type Cue, Cues } from "./cues.ts";
import { Decay } from "./decay.ts";
import { Overlays } from "./overlays.ts";
import type { FrameCost } from "./pace.ts";
import { planScene, reframed } from "./plan.ts";
import type { Playlist } from "./playlist.ts";
import { Pointers } from "./pointers.ts";
import { Quality } from "./quality.ts";
import type { PlayerSetup, Screen } from "./setup.ts";
import { Status } from "./status.ts";
import { countedTime } from "./step_clock.ts";
import { Timekeeper } from "./timekeeper.ts";

/** How long one scene takes to give way to the next: at the most, and as a share of a short turn. */
const FADE_TIME = 1600, FADE_SHARE = 0.25;

/**
 * One moving picture, on any platform. Its shell hands it a screen, time in milliseconds and
 * input, and asks it for frames.
 */
export class Player {
  pointers!: Pointers;
  readonly quality = new Quality();
  readonly status = new Status();
  readonly overlays = new Overlays();
  /** Either holds the picture, but only the first says so. */
  isPaused = false;
  isStill = false;
  /** How long it has played, over all its scenes. */
  steps = 0;
  time = 0;
  readonly #cues: Cues;
  readonly #crossfade = new Crossfade();
  readonly #tell = once((message) => this.setup.warn(message));
  #decay!: Decay;
  #painter!: Painter;
  #safeArea!: Area;
  /** What is on show. Null while the first turn is still being read. */
  #cue: Cue | null = null;
  /** The steps that a held picture has yet to take before it shows its last change. */
  #undeveloped = 0;
  #isStale = true;

  constructor(public setup: PlayerSetup, public screen: Screen) {
    const { calendar } = setup, startedAt = calendar.now();
    this.#cues = new Cues(
      setup,
      new Timekeeper(calendar, () => this.setup.isLive ? calendar.now() : startedAt + this.time),
    );
    this.#cues.omissions.forEach((line) => this.#tell(line));
    this.startOver();
  }

  get playlist(): Playlist {
    return this.#cues.playlist;
  }

  /** Whether the library has yet to read what is due. Meanwhile the last scene goes on. */
  get isWaiting(): boolean {
    return this.#cues.isWaiting;
  }

  get options(): Options {
    return this.setup.settings.options;
  }

  /** The newest, if several are on the screen. */
  get scene(): Scene {
    return this.#crossfade.newest.scene;
  }

  /** Whether it has taken all of `--steps`. */
  get isFinished(): boolean {
    return this.steps === this.options.steps;
  }

  get stepTime(): number {
    return stepTimeOf(this.options);
  }

  get #isHeld(): boolean {
    return this.isPaused || this.isStill;
  }

  /** Goes on with other settings. Only what they change is made anew. */
  update(setup: PlayerSetup): void {
    this.setup = setup;
    this.#cues.update(setup);
    this.#cues.omissions.forEach((line) => this.#tell(line));
    this.show();
  }

  /** Cuts to the beginning of the present scene. One of a cycle does not begin in the dark. */
  startOver(): void {
    this.#cues.poll();
    const isCycle = this.playlist.length < Infinity, plan = this.#plan(true);
    this.#crossfade.finish();
    this.#start(plan, {}, isCycle && this.setup.isLive ? FADE_TIME : 0);
    this.#crossfade.finish();
    this.steps = this.time = 0;
    this.#undeveloped = this.#isHeld ? this.scene.stepsToDevelop : 0;
    const warmUp = isCycle && !this.setup.isLive && this.scene.plan.needsLight
      ? this.scene.stepsToDevelop
      : 0;
    for (let left = warmUp; left > 0; left--) this.scene.step(left > 60 ? "unlit" : "all");
  }

  /** Brings the picture into line with the playlist and the screen. */
  show(): void {
    this.#cues.poll();
    if (!this.#cue) return this.startOver();
    const crossfade = this.#crossfade, { scene } = this, isStill = this.#isHeld;
    const isOtherTurn = this.#cues.ready !== this.#cue;
    const plan = this.#plan(isStill), change = changeBetween(scene.plan, plan);
    const isResized = plan.frame.width !== scene.plan.frame.width ||
      plan.frame.height !== scene.plan.frame.height;
    if (isResized || isStill) crossfade.finish();
    scene.state.isStill = isStill;
    for (const each of crossfade.scenes) {
      const own = each === scene && change === "nothing" ? plan : reframed(each.plan, plan);
      each.follow(own, this.#stageFor(own));
    }
    if (change !== "nothing") {
      const fadeTime = isStill ? 0 : Math.min(FADE_TIME, FADE_SHARE * this.playlist.turn.roundTime);
      this.#start(plan, { before: scene, keepsMotion: change === "picture" }, fadeTime);
    }
    if (isStill && (isOtherTurn || change !== "nothing")) {
      this.#undeveloped = this.scene.stepsToDevelop;
    }
    this.#releaseTargets();
  }

  /** Lets real time pass, and takes the steps that fall due. False if `isLate` cut them short. */
  advance(gap: number, isLate: () => boolean): boolean {
    this.#fit();
    this.status.tick(gap);
    for (; this.#undeveloped > 0; this.#undeveloped--) {
      this.scene.step();
      if (isLate()) return --this.#undeveloped === 0;
    }
    this.scene.state.isStill = this.#isHeld;
    if (this.#isHeld) return true;

    this.#tick(countedTime(gap), true);
    const { playbacks, newest } = this.#crossfade;
    let isInTime = true;
    while (isInTime && !this.isFinished && newest.step()) {
      this.steps++;
      isInTime = !isLate();
    }
    if (!isInTime && this.options.steps === null) {
      this.steps += newest.hurry();
      isInTime = !newest.clock.isDue;
    }
    for (const older of playbacks.slice(0, -1)) while (older.step() && !isLate());
    for (const { scene, clock } of playbacks) scene.state.blend = this.isFinished ? 1 : clock.blend;
    return isInTime;
  }

  /** Runs flat out to a time in steps, which may fall between two. False if it is late, or has to wait. */
  seek(steps: number, isLate: () => boolean = () => false): boolean {
    const { stepTime } = this;
    this.#fit();
    this.#undeveloped = 0;
    for (let left; (left = steps * stepTime - this.time) > 1e-7 * stepTime;) {
      if (isLate() || this.isWaiting) return false;
      // A preset in a cycle may have a pace of its own.
      this.#tick(Math.min(left, stepTime), false);
      for (const playback of this.#crossfade.playbacks) while (playback.step());
      this.steps = Math.ceil(this.time / stepTime - 1e-6);
    }
    for (const { scene, clock } of this.#crossfade.playbacks) scene.state.blend = clock.blend;
    return !this.isWaiting;
  }

  /** Tells how long a frame took to come, and to make, so that the next ones can keep the pace. */
  noteFrame(cost: FrameCost): void {
    const { needsLight, options } = this.scene.plan;
    if (
      !needsLight || options.delay === 0 || this.#isHeld || this.#crossfade.playbacks.length > 1
    ) return;
    // In software, a frame has nothing new to show between two steps.
    const period = Math.max(cost.period, cost.gpuNeed === undefined ? stepTimeOf(options) : 0);
    if (this.quality.pace?.note({ ...cost, period })) this.show();
  }

  /** Has the next frame drawn, whether or not the scene has changed. */
  invalidate(): void {
    this.#isStale = true;
  }

  /** Gets a frame ready. False if it would look like the last one drawn, or is not to be seen yet. */
  prepare(): boolean {
    this.#fit();
    if (this.#undeveloped > 0) return false;
    const { overlays } = this, { timekeeper } = this.#cues;
    overlays.header.show(this.status.linesFor(this.playlist.turn, this.isPaused));
    const isRewritten = overlays.prepare(this.#safeArea, (options) => timekeeper.timeFor(options));
    return this.#crossfade.prepare() || isRewritten || this.#isStale;
  }

  draw(): void {
    this.#crossfade.draw(this.#painter);
    this.overlays.draw(this.#painter, this.#safeArea, this.scene.plan);
    this.#isStale = false;
  }

  /** The picture as it is now, without its status and frame rate. */
  readBack(): Picture {
    this.#fit();
    this.#crossfade.prepare();
    this.#crossfade.draw(this.#painter);
    this.overlays.caption.draw(this.#painter, this.#safeArea);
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
      this.playlist.turn.entry,
    );
  }

  /** Plans the present turn, and gets the painter and the detail that it needs. */
  #plan(isCut: boolean): Plan {
    const { screen, setup } = this,
      { turn, content } = (this.#cue = this.#cues.ready) ?? blankCue(this.options);
    const { width, height } = this.#painter = screen.painter(false), { density } = screen;
    const safeArea = this.#safeArea = scaledArea(screen.safeArea ?? WHOLE_AREA, width, height);
    const plan = planScene(turn, content, { width, height, density, safeArea });
    this.#painter = screen.painter(plan.needsLight);
    this.#isStale = true;
    this.overlays.caption.show({ options: plan.options, lettering: content.lettering }, isCut);
    this.quality.follow(plan, this.#painter, setup.isLive ?? false);
    return plan;
  }

  #fit(): void {
    const painter = this.screen.painter(this.scene.plan.needsLight);
    if (this.#cues.poll() || painter !== this.#painter) this.show();
  }

  /** Only in real time can a scene with no delay run flat out. */
  #tick(time: number, isReal: boolean): void {
    const crossfade = this.#crossfade;
    this.time += time;
    if (!this.isWaiting && this.#decay.tick(time)) this.playlist.reseed();
    if (!this.isWaiting) this.playlist.tick(time);
    if (this.#cues.poll()) this.show();
    this.overlays.caption.tick(time);
    for (const playback of crossfade.playbacks) {
      const { options } = playback.scene.state,
        isFlatOut = isReal && options.delay === 0 && playback === crossfade.newest;
      playback.advance(time, isFlatOut ? 0 : stepTimeOf(options));
    }
    this.#isStale ||= crossfade.playbacks.length > 1;
    if (crossfade.dropHidden()) this.#releaseTargets();
  }

  #start(
    plan: Plan,
    succession: { before?: Scene; keepsMotion?: boolean },
    fadeTime: number,
  ): void {
    this.#crossfade.makeRoom();
    const scene = new Scene(plan, this.#stageFor(plan), { ...succession, isStill: this.#isHeld });
    this.#crossfade.add(scene, fadeTime);
    this.pointers = new Pointers(scene);
    this.#decay = new Decay(scene.state, this.playlist.turn.entry);
    if (scene.orbitFailed) {
      this.#tell("the ring repels itself, so it cannot orbit: raise --radius or lower --threshold");
    }
  }

  #stageFor(plan: Plan): Stage {
    return this.quality.stageFor(plan, this.playlist.turn.entry.has("dust"));
  }

  #releaseTargets(): void {
    this.quality.keepOnly(this.#crossfade.scenes.map(({ state }) => state.painter));
  }
}
