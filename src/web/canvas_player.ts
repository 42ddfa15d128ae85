/// <reference lib="dom" />
import type { Warn } from "../errors.ts";
import type { Source } from "../options/sections.ts";
import type { Slideshow } from "../options/slide.ts";
import { buildSlideshow } from "../options/slideshow.ts";
import { intlLocale, intlLocalTime } from "../options/time_format.ts";
import type { AssetCache } from "../player/asset_cache.ts";
import { FpsMeter } from "../player/fps_meter.ts";
import { FrameClock, lateAfter } from "../player/frame_clock.ts";
import { gpuBudget } from "../player/pace.ts";
import { Player } from "../player/player.ts";
import { PICKED_SEEDS } from "../player/playlist.ts";
import { preload } from "../player/preload.ts";
import type { PlayerSetup } from "../player/setup.ts";
import type { Calendar } from "../player/timekeeper.ts";
import { CanvasScreen } from "./canvas_screen.ts";
import { requireKernels } from "./kernels.ts";
import { Upload } from "./upload.ts";

// Times are in milliseconds.
/** How long a frame may spend on steps. */
const STEP_BUDGET = 12;
/** A frame that is due this soon is drawn now. */
const EARLY = 3;
/** How often a still looks at its clock, its playlist and its notice. */
const CLOCK_PERIOD = 250;

export const CALENDAR: Calendar = {
  locale: intlLocale(navigator.language),
  now: () => Date.now(),
  localTimeAt: (instant) => intlLocalTime(instant, new Date(instant).getTimezoneOffset()),
};

/** A player on a canvas element: it follows the element's size, and rests while that is out of sight. */
export class CanvasPlayer {
  readonly player: Player;
  /** Called after each frame. */
  onFrame = (): void => {};
  readonly #element: HTMLCanvasElement;
  readonly #warn: Warn;
  readonly #ending = new AbortController();
  readonly #totals = { busy: 0, frames: 0, gpuTime: null as number | null };
  readonly #meter: FpsMeter = new FpsMeter(() => ({
    ...this.#totals,
    time: performance.now(),
    detail: this.player?.detail,
  }));
  readonly #screen: CanvasScreen;
  readonly #frames = new FrameClock(EARLY);
  /** Counts changes, so that a change that was slow to load does not undo a later change. */
  #changes = 0;
  #drawnAt: number | null = null;
  #isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  /** Whether the stillness is the system's setting, under which slides still take their turns. */
  #isMotionReduced = this.#isStill;
  #hasBegun = false;
  /** The player's time at the last change of scene, from which `duration` counts. */
  #startTime = 0;
  #clockTimer: ReturnType<typeof setTimeout> | undefined;
  #isInView = true;
  #request = 0;
  #turnedAt: number | null = null;

  /**
   * Shows only the background of `sources`, until `change` is called.
   *
   * @param stage Takes the shaders' own canvas, to lie over the element. That saves a copy of each frame.
   */
  constructor(
    element: HTMLCanvasElement,
    sources: readonly Source[],
    warn: Warn,
    stage: Element | null = null,
  ) {
    requireKernels();
    const { run: { geometry }, slides } = buildSlideshow(sources);
    const { background } = slides[0].scenes[0].options;
    const blank: Source[] = [{ options: { mode: "none", background, geometry } }];
    const context = element.getContext("2d", { alpha: false });
    if (!context) throw new Error("that canvas is already in use for something else");
    this.#element = element;
    this.#warn = warn;
    this.#screen = new CanvasScreen({
      context,
      stage,
      isHeld: () => this.#isStill || this.player.isPaused,
      onContextLost: () => this.#redraw(),
    }, warn);
    this.#screen.follow(buildSlideshow(blank).run);
    const seed = Math.floor(Math.random() * PICKED_SEEDS);
    const { assets } = new Upload(new Map(), warn);
    this.player = new Player(this.#setupOf(blank, seed, assets), this.#screen);
    this.#observe();
    this.#listenToPointers();
    this.wake();
  }

  /** A still picture, unlike a paused picture, has no "Paused" label. */
  get isStill(): boolean {
    return this.#isStill;
  }

  set isStill(isStill: boolean) {
    this.#isStill = isStill;
    this.#isMotionReduced = false;
    this.wake();
  }

  /**
   * Plays other options: at once, unless a logo or a font has to be read first.
   *
   * @param goesOn Whether a logo that cannot be read only gets a warning. Otherwise nothing changes.
   */
  async change(sources: readonly Source[], assets: AssetCache, goesOn = false): Promise<void> {
    const { player } = this;
    const change = ++this.#changes;
    const { run, slides: [slide] } = buildSlideshow(sources);
    if (!assets.find({ slide, scene: slide.scenes[0] })) await preload(sources, assets, goesOn);
    if (change !== this.#changes || this.#ending.signal.aborted) return;
    const { scene } = player;
    const seed = run.cycle !== null && player.run.cycle !== null
      ? player.setup.seed
      : scene.plan.seed;
    this.#screen.follow(run);
    player.freeze(this.#isStill);
    // The page has put what any key chose into the sources.
    player.update(this.#setupOf(sources, seed, assets), this.#screen, { options: {} });
    // A frame that is asked for by number owes nothing to what was shown before.
    if (!this.#hasBegun || run.steps !== null) player.startOver();
    if (player.scene !== scene) this.#startTime = player.time;
    this.#hasBegun = true;
    this.#redraw();
  }

  /** Asks for a frame, if anyone can see it. */
  wake(): void {
    const isSeen = this.#isInView && !document.hidden && !this.#ending.signal.aborted;
    if (isSeen) this.#request ||= requestAnimationFrame((now) => this.#turn(now));
    else this.#turnedAt = this.#drawnAt = null;
  }

  dispose(): void {
    this.#ending.abort();
    clearTimeout(this.#clockTimer);
    cancelAnimationFrame(this.#request);
    this.#screen.presenters.close();
  }

  #setupOf(sources: readonly Source[], seed: number, assets: AssetCache): PlayerSetup {
    const options = buildSlideshow(sources).run;
    return {
      sources,
      assets,
      calendar: CALENDAR,
      seed: options.seed ?? seed,
      warn: this.#warn,
      isLive: options.steps === null,
    };
  }

  /** Lets the time since the last animation frame pass, and draws if a frame is due. */
  #turn(now: number): void {
    const { player } = this;
    const { steps, duration } = player.run;
    const started = performance.now();
    const gap = now - (this.#turnedAt ?? now);
    const isLate = lateAfter(STEP_BUDGET, () => performance.now());
    this.#request = 0;

    const isLive = steps === null;
    const isOver = player.time - this.#startTime >= 1000 * (duration ?? Infinity);
    const isRunning = isLive && !this.#isStill && !isOver;
    const turnsStills = isLive && this.#isMotionReduced && hasTurns(player.slideshow);
    player.freeze(isLive && !isRunning);
    if (turnsStills) player.advanceSlides(gap);
    const isInTime = isLive ? player.advance(gap, isLate) : player.seek(steps, isLate);
    const looksAgain = turnsStills || player.isWaiting || player.tellsTime ||
      (isLive && player.status.hasNotice);
    this.#turnedAt = isRunning || looksAgain ? now : null;
    // A still is shown only once it is complete.
    if (!isRunning && !isInTime) return this.wake();

    if (!isRunning || this.#frames.isDue(now)) {
      const period = 1000 / (player.run["max-fps"] ?? Infinity);
      this.#frames.tick(now, period);
      this.#draw();
      if (isRunning) this.#noteFrame(now, performance.now() - started, period);
      this.#drawnAt = isRunning ? now : null;
    }
    this.#totals.busy += performance.now() - started;
    clearTimeout(this.#clockTimer);
    if (isRunning) this.wake();
    else if (looksAgain) this.#clockTimer = setTimeout(() => this.wake(), CLOCK_PERIOD);
  }

  /** Tells the player what a frame has cost. A gap of a second is a pause, and not a slow frame. */
  #noteFrame(now: number, busy: number, leastPeriod: number): void {
    const interval = now - (this.#drawnAt ?? -Infinity);
    if (interval >= 1000) return;
    const { kind, gpuTime } = this.#screen.presenters;
    const period = Math.max(leastPeriod, 1000 / 60);
    const gpuNeed = kind === "shaders" ? (gpuTime ?? 0) / gpuBudget(period, false) : undefined;
    this.player.noteFrame({ interval, busy, period, gpuNeed });
  }

  #draw(): void {
    const { player } = this;
    if (player.scene.plan.options.fps) player.status.setFrameRate(this.#meter.read());
    if (!player.prepare()) return;
    player.draw();
    if (!this.#screen.present()) this.wake();
    const { gpuTime } = this.#screen.presenters;
    if (gpuTime !== null) this.#totals.gpuTime = (this.#totals.gpuTime ?? 0) + gpuTime;
    this.#totals.frames++;
    this.onFrame();
  }

  #resized(): void {
    const { player } = this;
    const painter = this.#screen.painter(false);
    this.#screen.follow(player.run);
    // A scene that has yet to move should start as it would have at this size.
    if (player.steps === 0 && this.#screen.painter(false) !== painter) player.startOver();
    this.#redraw();
  }

  /** Draws a whole frame before the browser next shows the element. */
  #redraw(): void {
    if (this.#ending.signal.aborted) return;
    this.#screen.presenters.invalidate();
    this.player.invalidate();
    this.#draw();
    this.wake();
  }

  #observe(): void {
    const { signal } = this.#ending;
    const sight = new IntersectionObserver((entries) => {
      this.#isInView = entries.at(-1)!.isIntersecting;
      this.wake();
    });
    for (const observer of [sight, new ResizeObserver(() => this.#resized())]) {
      observer.observe(this.#element);
      signal.addEventListener("abort", () => observer.disconnect());
    }
    document.addEventListener("visibilitychange", () => this.wake(), { signal });
  }

  #listenToPointers(): void {
    const element = this.#element;
    const { signal } = this.#ending;
    const actions = {
      pointerdown: "press",
      pointermove: "move",
      pointerup: "release",
      pointercancel: "release",
    } as const;
    for (const type of Object.keys(actions) as (keyof typeof actions)[]) {
      element.addEventListener(type, (event) => {
        const { left, top, width, height } = element.getBoundingClientRect();
        const x = (event.clientX - left) / width;
        const y = (event.clientY - top) / height;
        if (type === "pointerdown" && event.isTrusted) element.setPointerCapture(event.pointerId);
        this.player.pointers[actions[type]](
          event.pointerType === "touch" ? event.pointerId : "mouse",
          ...this.#screen.projector.placeOf(x, y),
        );
        this.wake();
      }, { signal });
    }
    element.addEventListener("pointerleave", () => this.player.pointers.leave(), { signal });
  }
}

/** Whether standing still would keep a slide from being seen. A cycle of bare scenes may stand. */
function hasTurns({ slides }: Slideshow): boolean {
  return slides.length > 1 || slides[0].when !== null;
}
