/// <reference lib="dom" />
import type { Warn } from "../errors.ts";
import type { LogoFile } from "../logo/formats/logo_file.ts";
import { Settings } from "../options/settings.ts";
import type { Size } from "../raster/canvas.ts";
import type { Given } from "../player/casting.ts";
import { FpsMeter } from "../player/fps_meter.ts";
import { Player } from "../player/player.ts";
import { PICKED_SEEDS, type PlayerSetup } from "../player/playlist.ts";
import { requireKernels } from "./kernels.ts";
import { LogoStore } from "./logo_store.ts";
import { ElementPresenter } from "./present.ts";

// Times are in milliseconds.
/** How long a frame may spend on steps. */
const STEP_BUDGET = 12;
/** A frame that is due this soon is drawn now. */
const EARLY = 3;
/** Where a scene stands still for those who ask for less motion, in steps. */
const GOOD_FRAME = 700;
const MAX_SIDE = 8192;

/** A player on a canvas element: it follows the element's size, and rests while that is out of sight. */
export class CanvasPlayer {
  readonly player: Player;
  /** Called after each frame. */
  onFrame = (): void => {};
  readonly #element: HTMLCanvasElement;
  readonly #warn: Warn;
  readonly #ending = new AbortController();
  readonly #totals = { busy: 0, frames: 0 };
  readonly #meter = new FpsMeter(() => ({ ...this.#totals, time: performance.now() }));
  readonly #presenter: ElementPresenter;
  readonly #logos: LogoStore;
  /** Counts changes, so that one that was slow to load does not undo a later one. */
  #changes = 0;
  #drawnAt: number | null = null;
  #density = 1;
  #isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  #wantsGoodFrame = this.#isStill;
  #isInView = true;
  #request = 0;
  #turnedAt: number | null = null;
  #drawAt = 0;

  /** It shows only the background of these settings, until it is told to `change`. */
  constructor(element: HTMLCanvasElement, { options }: Settings, warn: Warn) {
    requireKernels();
    const { background, geometry } = options,
      blank = new Settings([{ mode: "none", background, geometry }]);
    this.#element = element;
    this.#warn = warn;
    this.#logos = new LogoStore(warn);
    this.#presenter = new ElementPresenter(element, warn);
    const painter = this.#presenter.newPainter(this.#measure(blank), blank.options, false);
    const seed = Math.floor(Math.random() * PICKED_SEEDS);
    this.player = new Player(this.#setupOf(blank, seed, { logo: null }), painter, this.#density);
    this.#observe();
    this.#listenToPointers();
    this.wake();
  }

  /** Still, unlike paused, puts no word on the picture. */
  get isStill(): boolean {
    return this.#isStill;
  }

  set isStill(isStill: boolean) {
    this.#isStill = isStill;
    this.#wantsGoodFrame = false;
    this.wake();
  }

  /** It takes effect at once, unless a logo or words have to be read. If they cannot be, nothing changes. */
  async change(settings: Settings, file: LogoFile | null): Promise<void> {
    const { player } = this, { options } = settings, change = ++this.#changes;
    const given = this.#logos.find(options, file) ?? await this.#logos.read(options, file);
    if (change !== this.#changes || this.#ending.signal.aborted) return;
    const { scene } = player, isFrozen = this.#isStill || options.steps !== null;
    player.change(this.#setupOf(settings, scene.state.seed, given));
    // A still picture has no time in which to blend.
    if (isFrozen && player.scene === scene) player.playlist.restart(undefined, scene.state.seed);
    this.#wantsGoodFrame = this.#isStill;
    this.#fit(player.scene !== scene);
  }

  /** Asks for a frame, if anyone can see it. */
  wake(): void {
    const isSeen = this.#isInView && !document.hidden && !this.#ending.signal.aborted;
    if (isSeen) this.#request ||= requestAnimationFrame((now) => this.#turn(now));
    else this.#turnedAt = this.#drawnAt = null;
  }

  dispose(): void {
    this.#ending.abort();
    cancelAnimationFrame(this.#request);
    this.#presenter.close();
  }

  #setupOf(settings: Settings, seed: number, given: Given): PlayerSetup {
    const { options } = settings;
    return {
      ...given,
      settings,
      seed: options.seed ?? seed,
      warn: this.#warn,
      isLive: options.steps === null,
    };
  }

  #turn(now: number): void {
    const { player } = this, { options } = player, started = performance.now();
    const gap = now - (this.#turnedAt ?? now),
      isLate = (): boolean => performance.now() - started > STEP_BUDGET;
    this.#request = 0;
    if (!this.#presenter.suits(options, player.scene.isHeavy)) this.#fit();
    // A frame that is asked for by number is sought flat out, as a screenshot's is.
    const goal = options.steps ?? (this.#wantsGoodFrame ? GOOD_FRAME : null);
    const isOver = player.steps * player.stepTime >= 1000 * (options.duration ?? Infinity);
    const isRunning = goal === null && !this.#isStill && !isOver;
    if (goal !== null && !player.seek(goal, isLate)) return this.wake();
    if (isRunning) player.advance(gap, isLate);
    this.#turnedAt = isRunning ? now : null;

    if (!isRunning || now >= this.#drawAt - EARLY) {
      const period = 1000 / (options["max-fps"] ?? Infinity);
      this.#drawAt = Math.max(this.#drawAt, now - period / 2) + period;
      this.#draw();
      if (isRunning && this.#drawnAt !== null && now - this.#drawnAt < 1000) {
        player.noteFrame(now - this.#drawnAt, performance.now() - started, period);
      }
      this.#drawnAt = isRunning ? now : null;
    }
    this.#totals.busy += performance.now() - started;
    if (isRunning || !this.#presenter.suits(options, player.scene.isHeavy)) this.wake();
  }

  #draw(): void {
    const { player } = this;
    player.footer.show(player.options.fps ? this.#meter.read() : []);
    if (!player.prepare()) return;
    player.draw();
    this.#presenter.present();
    this.#totals.frames++;
    this.onFrame();
  }

  /** The size of the picture in pixels, which also sets the density. */
  #measure({ options }: Settings): Size {
    const element = this.#element, fixed = options.geometry?.size;
    this.#density = fixed ? 1 : devicePixelRatio;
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
      Math.max(1, Math.min(Math.round(length * this.#density), MAX_SIDE));
    return { width: sideOf(clientWidth), height: sideOf(clientHeight) };
  }

  #fit(isNew = this.player.steps === 0): void {
    const { player } = this,
      { options, scene: { isHeavy, state } } = player,
      presenter = this.#presenter;
    const size = this.#measure(player.setup.settings), { canvas } = presenter.painter;
    const isResized = size.width !== canvas.width || size.height !== canvas.height;
    if (isResized || !presenter.suits(options, isHeavy)) {
      player.resize(presenter.newPainter(size, options, isHeavy), this.#density);
      // A scene that has yet to move should start as it would have here.
      if (isNew) player.playlist.restart(undefined, state.seed);
    }
    // Measuring has wiped the element, so it is drawn again before the browser shows it.
    presenter.painter.canvas.damage.addAll();
    player.invalidate();
    this.#draw();
    this.wake();
  }

  #observe(): void {
    const { signal } = this.#ending;
    const sight = new IntersectionObserver((entries) => {
      this.#isInView = entries.at(-1)!.isIntersecting;
      this.wake();
    });
    for (const observer of [sight, new ResizeObserver(() => this.#fit())]) {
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
          x,
          y,
        );
        this.wake();
      }, { signal });
    }
    element.addEventListener("pointerleave", () => this.player.pointers.leave(), { signal });
  }
}
