import type { ContentLayer } from "../content/mod.ts";
import { once } from "../errors.ts";
import { scaledArea, WHOLE_AREA } from "../image/area.ts";
import type { Picture } from "../image/picture.ts";
import type { Layer } from "../options/argv.ts";
import type { Source } from "../options/sections.ts";
import type { Slide, Slideshow } from "../options/slide.ts";
import { buildSlideshow } from "../options/slideshow.ts";
import { type OptionName, ROWS, type RunOptions } from "../options/table.ts";
import { hasContentBesideLogo, stepTimeOf } from "../options/traits.ts";
import { drawOverlay, type Painter } from "../paint/painter.ts";
import type { Scene } from "../scene/scene.ts";
import type { FrameCost } from "./pace.ts";
import { planContent, planScene } from "./plan.ts";
import type { Showing } from "./playlist.ts";
import { Pointers } from "./pointers.ts";
import { Renewal } from "./renewal.ts";
import { SceneLayer } from "./scene_layer.ts";
import type { PlayerSetup, Screen } from "./setup.ts";
import { type LoadedSlide, SlideQueue } from "./slide_queue.ts";
import { Status } from "./status.ts";
import { countedTime } from "./step_clock.ts";
import { Timekeeper } from "./timekeeper.ts";

/** One scene gives way to the next in this many milliseconds, or in this share of a short slide. */
const FADE_TIME = 1600, FADE_SHARE = 0.25;

/**
 * One moving picture, on any platform: a scene, and content over that scene. The shell hands the
 * player a screen, time in milliseconds and input, and asks for frames.
 */
export class Player {
  readonly status = new Status();
  readonly pointers = new Pointers(() => this.scene, (x, y) => this.#content?.stir(x, y));
  #setup: PlayerSetup;
  #screen: Screen;
  /** The options that keys and dropped files have set. They override all other sources. */
  #input: Source = { options: {} };
  readonly #warn = once((message) => this.#setup.warn(message));
  readonly #queue: SlideQueue;
  readonly #scenes = new SceneLayer();
  #content: ContentLayer | null = null;
  #renewal!: Renewal;
  #painter!: Painter;
  #needsLight = false;
  /** What is on the screen. Null while the first slide is still being read. */
  #shown: LoadedSlide | null = null;
  /** Both freeze the picture. Only `isPaused` shows the "Paused" label. */
  #isPaused = false;
  #isFrozen = false;
  /** The steps that a frozen picture has yet to take before its last change shows. */
  #stepsOwed = 0;
  #isStale = true;
  #steps = 0;
  #time = 0;

  constructor(setup: PlayerSetup, screen: Screen) {
    const { sources, assets, seed, calendar } = setup;
    this.#setup = setup;
    this.#screen = screen;
    const startedAt = calendar.now();
    const now = (): number => {
      const { isLive, clockDelay = 0 } = this.#setup;
      return isLive ? calendar.now() : startedAt + Math.max(this.#time - clockDelay, 0);
    };
    this.#queue = new SlideQueue(sources, assets, seed, new Timekeeper(calendar, now), this.#warn);
    this.startOver();
  }

  get setup(): PlayerSetup {
    return this.#setup;
  }

  get slideshow(): Slideshow {
    return this.#queue.slideshow;
  }

  get run(): RunOptions {
    return this.slideshow.run;
  }

  /** The slide, scene and seed that are on show, or that will be once their files have been read. */
  get showing(): Showing {
    return this.#queue.playlist.current;
  }

  /** The newest scene, if several are on the screen. */
  get scene(): Scene {
    return this.#scenes.scene;
  }

  /** The options that keys and dropped files have set. */
  get input(): Source {
    return this.#input;
  }

  get isCycle(): boolean {
    return this.#queue.playlist.isCycle;
  }

  /** The slides that may be shown now. */
  get dueSlides(): Slide[] {
    return this.slideshow.slides.filter(this.#queue.playlist.isDue);
  }

  get isWaiting(): boolean {
    return this.#queue.isWaiting;
  }

  get isPaused(): boolean {
    return this.#isPaused;
  }

  /** Whether the picture shows the time, and so changes even while it is frozen. */
  get tellsTime(): boolean {
    return this.#content?.tellsTime ?? false;
  }

  /** The share of its pixels and grains that the picture has. */
  get detail(): number {
    return this.#scenes.quality.detail;
  }

  /** The steps and the milliseconds that have been played, over all scenes. */
  get steps(): number {
    return this.#steps;
  }

  get time(): number {
    return this.#time;
  }

  /** Whether all of `--steps` have been taken. */
  get isFinished(): boolean {
    return this.#steps === this.run.steps;
  }

  /** The milliseconds of a step of the first scene, in which `seek` counts. */
  get stepTime(): number {
    return stepTimeOf(this.slideshow.slides[0].scenes[0].options);
  }

  get #isStill(): boolean {
    return this.#isPaused || this.#isFrozen;
  }

  pause(isPaused: boolean): void {
    this.#isPaused = isPaused;
  }

  freeze(isFrozen: boolean): void {
    this.#isFrozen = isFrozen;
  }

  /** Goes on with other options, or on another screen. Only what has changed is made anew. */
  update(setup: PlayerSetup, screen = this.#screen, input = this.#input): void {
    this.#queue.update([...setup.sources, input], setup.assets, setup.seed);
    this.#setup = setup;
    this.#screen = screen;
    this.#input = input;
    this.#show();
  }

  /** Lays options over all other sources. If the result is refused, this throws and nothing changes. */
  amend(options: Layer, { resetsScene = false } = {}): void {
    const kept = Object.entries(this.#input.options)
      .filter(([name]) => !resetsScene || !ROWS[name as OptionName].role);
    this.update(this.#setup, this.#screen, {
      options: { ...Object.fromEntries(kept), ...options },
      resetsScene: resetsScene || this.#input.resetsScene,
    });
  }

  /** Goes to the next slide, or to the previous slide. */
  skip(by: 1 | -1): void {
    this.#queue.playlist.move(by);
    this.#show();
  }

  /** Fades to a new run of the same scene. */
  reseed(): void {
    this.#queue.playlist.reseed();
    this.#show();
  }

  /** Cuts to the beginning of the current scene. The scene of a cycle does not begin in the dark. */
  startOver(): void {
    const { isLive } = this.#setup;
    this.#content?.dispose();
    this.#content = null;
    this.#steps = this.#time = 0;
    this.#show(true);
    const { scene } = this;
    if (isLive || !this.isCycle || !scene.plan.needsLight) return;
    for (let left = scene.fillingSteps; left > 0; left--) scene.step(left > 60 ? "unlit" : "all");
  }

  /** Lets real time pass, and takes the steps that fall due. False if `isLate` cut them short. */
  advance(gap: number, isLate: () => boolean): boolean {
    this.#follow();
    this.status.tick(gap);
    this.#scenes.setTiming(this.isFinished, this.#isStill);
    for (; this.#stepsOwed > 0; this.#stepsOwed--) {
      this.scene.step(this.#stepsOwed > this.scene.dustMemory / 2 ? "unlit" : "all");
      if (isLate()) return --this.#stepsOwed === 0;
    }
    if (this.#isStill) return true;

    this.#tick(countedTime(gap), true);
    const limit = (this.run.steps ?? Infinity) - this.#steps;
    const { steps, isInTime } = this.#scenes.stepInTime(limit, isLate);
    this.#steps += steps;
    this.#scenes.setTiming(this.isFinished, false);
    return isInTime;
  }

  /** Lets time pass for the playlist alone, so that the slides of a frozen picture take their turns. */
  advanceSlides(gap: number): void {
    if (!this.isWaiting) this.#queue.playlist.tick(countedTime(gap));
  }

  /** Runs as fast as possible to a time in steps, which may fall between two. False if it has not got there. */
  seek(steps: number, isLate: () => boolean = () => false): boolean {
    const { stepTime } = this;
    this.#follow();
    this.#stepsOwed = 0;
    for (let left; (left = steps * stepTime - this.#time) > 1e-7 * stepTime;) {
      if (isLate() || this.isWaiting) return false;
      this.#tick(Math.min(left, stepTime), false);
      this.#scenes.stepAll(left);
      this.#steps = Math.ceil(this.#time / stepTime - 1e-6);
    }
    this.#scenes.setTiming(false, false);
    return !this.isWaiting;
  }

  /** Tells how long a frame took, so that the next frames can keep the pace. */
  noteFrame(cost: FrameCost): void {
    // Content forms for only a few seconds, which is no reason to blur the scene from then on.
    if (this.#isStill || this.#content?.isForming) return;
    if (this.#scenes.noteFrame(cost)) this.#show();
  }

  /** Forces a redraw, whether or not the picture has changed. */
  invalidate(): void {
    this.#isStale = true;
  }

  /** Gets a frame ready. False if it would look like the last frame, or is not to be seen yet. */
  prepare(): boolean {
    this.#follow();
    if (this.#stepsOwed > 0) return false;
    const changes = [
      this.#scenes.prepare(),
      this.#content?.prepare(this.#isStill),
      this.status.prepare(this.showing, this.scene.plan, this.#isPaused),
    ];
    return changes.includes(true) || this.#isStale;
  }

  draw(): void {
    this.#drawLayers();
    this.status.draw(this.#painter, this.scene.plan);
    this.#isStale = false;
  }

  /** The picture as it is now, without notices and the frame rate. */
  readBack(): Picture {
    this.prepare();
    this.#drawLayers();
    this.invalidate();
    return this.#painter.readBack();
  }

  #drawLayers(): void {
    this.#scenes.draw(this.#painter);
    if (this.#content) this.#content.draw();
    else drawOverlay(this.#painter, []);
  }

  /** Brings both layers into line with the playlist and the screen. */
  #show(isStart = false): void {
    const queue = this.#queue;
    queue.poll();
    if (!isStart && !this.#shown && queue.ready) return this.startOver();
    const isOtherSlide = queue.ready !== this.#shown;
    const slide = (this.#shown = queue.ready) ?? blankSlide(this.showing);
    const { density, safeArea = WHOLE_AREA } = this.#screen;
    const { width, height } = this.#screen.painter(false);
    const area = scaledArea(safeArea, width, height);
    const plan = planScene(slide, slide.assets, this.run, {
      width,
      height,
      density,
      safeArea: area,
    });
    this.#needsLight = plan.needsLight || slide.scene.hasLogoOver ||
      hasContentBesideLogo(slide.slide.content);
    const painter = this.#screen.painter(this.#needsLight);
    const isOtherPainter = painter !== this.#painter;
    this.#painter = painter;
    this.#isStale = true;

    const { isLive = false } = this.#setup;
    const { slideTime } = queue.playlist;
    const view = { painter, isLive, isDustGiven: slide.scene.given.includes("dust") };
    const fadeTime = this.#isStill ? 0 : Math.min(FADE_TIME, FADE_SHARE * slideTime);
    if (isStart) this.#scenes.start(plan, view, isLive && this.isCycle ? FADE_TIME : 0);
    const isNewScene = isStart || this.#scenes.show(plan, view, fadeTime);
    if (isNewScene) this.#watch(this.scene);
    // A new painter has no trail yet, or only the part that the last painter had room for.
    const needsFilling = isNewScene || isOtherSlide || isOtherPainter;
    if (this.#isStill && needsFilling) this.#stepsOwed = this.scene.fillingSteps;

    const { code } = slide.assets;
    if (code) this.#content ??= new code.ContentLayer(this.#warn);
    const request = planContent(slide, slide.assets, this.slideshow, queue.timekeeper, slideTime);
    const grainRatio = this.#scenes.quality.contentGrainRatio;
    this.#content?.show(
      request,
      { painter, area, grainRatio, drifts: !this.run.loop },
      this.scene,
      this.#isStill,
    );
  }

  #watch(scene: Scene): void {
    this.#renewal = new Renewal(scene.state, this.showing.scene, this.run);
    if (!scene.orbitFailed) return;
    this.#warn("the ring repels itself, so it cannot orbit: raise --radius or lower --threshold");
  }

  /** Follows a slide that has become ready, and a screen that has changed its size or its painter. */
  #follow(): void {
    const painter = this.#screen.painter(this.#needsLight);
    if (this.#queue.poll() || painter !== this.#painter) this.#show();
  }

  #tick(time: number, isReal: boolean): void {
    const queue = this.#queue;
    this.#time += time;
    if (!queue.isWaiting && this.#renewal.tick(time)) queue.playlist.reseed();
    if (!queue.isWaiting) queue.playlist.tick(time);
    if (queue.poll()) this.#show();
    this.#isStale ||= this.#scenes.isFading;
    this.#scenes.tick(time, isReal);
    this.#content?.tick(time);
  }
}

/** Nothing but the background of a slide. */
function blankSlide({ scene: { options: { background } } }: Showing): LoadedSlide {
  const [slide] = buildSlideshow([{ options: { mode: "none", background } }]).slides;
  return {
    slide,
    scene: slide.scenes[0],
    seed: 0,
    assets: { logo: null, fonts: null, code: null },
  };
}
