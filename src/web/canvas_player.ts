/// <reference lib="dom" />
import type { Warn } from "../errors.ts";
import type { Size } from "../image/area.ts";
import type { Source } from "../options/sections.ts";
import { buildSlideshow } from "../options/slideshow.ts";
import type { RunOptions } from "../options/table.ts";
import { intlLocale, intlLocalTime } from "../options/time_format.ts";
import type { Painter } from "../paint/painter.ts";
import { FpsMeter } from "../player/fps_meter.ts";
import { FrameClock, lateAfter } from "../player/frame_clock.ts";
import { gpuBudget } from "../player/pace.ts";
import { Player } from "../player/player.ts";
import { PICKED_SEEDS } from "../player/playlist.ts";
import { preload } from "../player/preload.ts";
import type { PlayerSetup, Screen } from "../player/setup.ts";
import type { Calendar } from "../player/timekeeper.ts";
import { Presenters } from "../present/presenters.ts";
import { Projector } from "../present/projector.ts";
import { requireKernels } from "./kernels.ts";
import { PixelPresenter } from "./present.ts";
import { Upload } from "./upload.ts";
import { WebGlPresenter } from "./webgl.ts";

// Times are in milliseconds.
/** How long a frame may spend on steps. */
const STEP_BUDGET = 12;
/** A frame that is due this soon is drawn now. */
const EARLY = 3;
/** How often a picture that is held looks at its clock. */
const CLOCK_PERIOD = 250;
const MAX_SIDE = 8192;

const CALENDAR: Calendar = {
  locale: intlLocale(navigator.language),
  now: () => Date.now(),
  localTimeAt: (instant) => intlLocalTime(instant, new Date(instant).getTimezoneOffset()),
};

/** A player on a canvas element: it follows the element's size, and rests while that is out of sight. */
export class CanvasPlayer implements Screen {
  readonly player: Player;
  density = 1;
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
  readonly #context: CanvasRenderingContext2D;
  readonly #frames = new FrameClock(EARLY);
  #projector!: Projector;
  #renderer = "";
  /** Counts changes, so that one that was slow to load does not undo a later one. */
  #changes = 0;
  #drawnAt: number | null = null;
  #isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  #hasBegun = false;
  /** The player's time at the last change of scene, from which `duration` counts. */
  #startTime = 0;
  #clockTimer: ReturnType<typeof setTimeout> | undefined;
  #isInView = true;
  #request = 0;
  #turnedAt: number | null = null;

  /**
   * It shows only the background of these settings, until it is told to `change`. A `stage` takes
   * the shaders' own canvas, to lie over the element, which saves copying each frame.
   */
  constructor(
    element: HTMLCanvasElement,
    sources: readonly Source[],
    warn: Warn,
    readonly stage: Element | null = null,
  ) {
    requireKernels();
    const { run: { geometry }, slides } = buildSlideshow(sources);
    const { background } = slides[0].scenes[0].options;
    const blank: Source[] = [{ options: { mode: "none", background, geometry } }];
    this.#element = element;
    this.#warn = warn;
    const context = element.getContext("2d", { alpha: false });
    if (!context) throw new Error("that canvas is already in use for something else");
    this.#context = context;
    this.#follow(buildSlideshow(blank).run);
    const seed = Math.floor(Math.random() * PICKED_SEEDS);
    this.player = new Player(this.#setupOf(blank, seed, new Upload(new Map(), warn)), this);
    this.#observe();
    this.#listenToPointers();
    this.wake();
  }

  painter(needsLight: boolean): Painter {
    return this.#projector.painter(needsLight);
  }

  /** Still, unlike paused, puts no word on the picture. */
  get isStill(): boolean {
    return this.#isStill;
  }

  set isStill(isStill: boolean) {
    this.#isStill = isStill;
    this.wake();
  }

  /** It takes effect at once, unless a logo or words have to be read. If they cannot be, nothing changes. */
  async change(sources: readonly Source[], upload: Upload): Promise<void> {
    const { player } = this;
    const { assets, isSign } = upload;
    const change = ++this.#changes;
    const { run, slides: [slide] } = buildSlideshow(sources);
    if (!assets.find({ slide, scene: slide.scenes[0] })) await preload(sources, assets, isSign);
    if (change !== this.#changes || this.#ending.signal.aborted) return;
    const { scene } = player;
    const seed = run.cycle !== null && player.run.cycle !== null
      ? player.setup.seed
      : scene.plan.seed;
    this.#follow(run);
    player.freeze(this.#isStill);
    // The page has put what any key chose into the sources.
    player.update(this.#setupOf(sources, seed, upload), this, { options: {} });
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
    this.#projector.screens[0].close();
  }

  #setupOf(sources: readonly Source[], seed: number, { assets }: Upload): PlayerSetup {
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

  #turn(now: number): void {
    const { player } = this, { run: options } = player, started = performance.now();
    const gap = now - (this.#turnedAt ?? now),
      isLate = lateAfter(STEP_BUDGET, () => performance.now());
    this.#request = 0;
    const isOver = player.time - this.#startTime >= 1000 * (options.duration ?? Infinity);
    const isRunning = options.steps === null && !this.#isStill && !isOver;
    player.freeze(options.steps === null && !isRunning);
    // A frame that is asked for by number is sought flat out, as a screenshot's is.
    const isInTime = options.steps === null
      ? player.advance(gap, isLate)
      : player.seek(options.steps, isLate);
    this.#turnedAt = isRunning ? now : null;
    if (!isRunning && !isInTime) return this.wake();

    if (!isRunning || this.#frames.isDue(now)) {
      const period = 1000 / (options["max-fps"] ?? Infinity);
      this.#frames.tick(now, period);
      this.#draw();
      if (isRunning && this.#drawnAt !== null && now - this.#drawnAt < 1000) {
        const { kind, gpuTime } = this.#projector.screens[0], usual = Math.max(period, 1000 / 60);
        const gpuNeed = kind === "shaders" ? (gpuTime ?? 0) / gpuBudget(usual, false) : undefined;
        player.noteFrame({
          interval: now - this.#drawnAt,
          busy: performance.now() - started,
          period: usual,
          gpuNeed,
        });
      }
      this.#drawnAt = isRunning ? now : null;
    }
    this.#totals.busy += performance.now() - started;
    clearTimeout(this.#clockTimer);
    if (isRunning) this.wake();
    else if (
      player.isWaiting || player.tellsTime
    ) {
      this.#clockTimer = setTimeout(() => this.wake(), CLOCK_PERIOD);
    }
  }

  #draw(): void {
    const { player } = this;
    if (player.scene.plan.options.fps) player.status.setFrameRate(this.#meter.read());
    if (!player.prepare()) return;
    player.draw();
    if (!this.#projector.present()) this.wake();
    const totals = this.#totals, { gpuTime } = this.#projector.screens[0];
    if (gpuTime !== null) totals.gpuTime = (totals.gpuTime ?? 0) + gpuTime;
    totals.frames++;
    this.onFrame();
  }

  /** The size of the picture in pixels, which also sets the density. */
  #measure(options: RunOptions): Size {
    const element = this.#element, fixed = options.geometry?.size;
    this.density = fixed ? 1 : devicePixelRatio;
    if (fixed) return fixed;
    // An element with no size in CSS takes that of its pixels, and the two would chase each other.
    const { clientWidth, clientHeight } = element;
    element.width++;
    element.height++;
    if (element.clientWidth !== clientWidth) element.style.width = `${clientWidth}px`;
    if (element.clientHeight !== clientHeight) element.style.height = `${clientHeight}px`;
    element.width--;
    element.height--;
    const sideOf = (length: number): number =>
      Math.max(1, Math.min(Math.round(length * this.density), MAX_SIDE));
    return { width: sideOf(clientWidth), height: sideOf(clientHeight) };
  }

  /** Has the element's pixels, and what draws them, suit its size and the settings. */
  #follow(run: RunOptions): void {
    const element = this.#element,
      context = this.#context,
      { renderer: asked, steps } = run;
    // A frame that is asked for by number is a screenshot's twin, so it stays in software as that does.
    const renderer = asked === "auto" && steps !== null ? "software" : asked;
    if (renderer !== this.#renderer) {
      this.#renderer = renderer;
      this.#projector?.screens[0].close();
      this.#projector = new Projector([
        new Presenters({
          ...renderer !== "software" &&
            { shaders: () => WebGlPresenter.open(context, this.stage, renderer === "gpu") },
          software: () => new PixelPresenter(context),
        }, this.#warn),
      ]);
    }
    this.#projector.degrees = run.rotate;
    const size = this.#measure(run);
    if (size.width === element.width && size.height === element.height) return;
    Object.assign(element, size);
    this.#projector.screens[0].resized();
  }

  #resized(): void {
    const { player } = this, painter = this.painter(false);
    this.#follow(player.run);
    // A scene that has yet to move should start as it would have here.
    if (player.steps === 0 && this.painter(false) !== painter) player.startOver();
    this.#redraw();
  }

  /** Measuring has wiped the element, so it is drawn again before the browser shows it. */
  #redraw(): void {
    this.#projector.screens[0].invalidate();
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
    const element = this.#element, { signal } = this.#ending;
    const actions = {
      pointerdown: "press",
      pointermove: "move",
      pointerup: "release",
      pointercancel: "release",
    } as const;
    for (const type of Object.keys(actions) as (keyof typeof actions)[]) {
      element.addEventListener(type, (event) => {
        const { left, top, width, height } = element.getBoundingClientRect();
        const x = (event.clientX - left) / width,
          y = (event.clientY - top) / height;
        if (type === "pointerdown" && event.isTrusted) element.setPointerCapture(event.pointerId);
        this.player.pointers[actions[type]](
          event.pointerType === "touch" ? event.pointerId : "mouse",
          ...this.#projector.placeOf(x, y),
        );
        this.wake();
      }, { signal });
    }
    element.addEventListener("pointerleave", () => this.player.pointers.leave(), { signal });
  }
}
