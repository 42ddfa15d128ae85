/// <reference lib="dom" />
import type { Warn } from "../errors.ts";
import type { Settings } from "../options/settings.ts";
import { FpsMeter } from "../player/fps_meter.ts";
import { Player } from "../player/player.ts";
import { PICKED_SEEDS, type PlayerSetup } from "../player/playlist.ts";
import type { Logo } from "../scene/mode.ts";
import { ElementPainter } from "./present.ts";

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
  #painter: ElementPainter;
  #density = 1;
  #isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  #wantsGoodFrame = this.#isStill;
  #isInView = true;
  #request = 0;
  #turnedAt: number | null = null;
  #drawAt = 0;

  constructor(element: HTMLCanvasElement, settings: Settings, warn: Warn) {
    this.#element = element;
    this.#warn = warn;
    this.#painter = new ElementPainter(element, ...this.#measure(settings));
    const seed = Math.floor(Math.random() * PICKED_SEEDS);
    this.player = new Player(
      this.#setupOf(settings, seed, null),
      this.#painter,
      this.#density,
    );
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

  change(settings: Settings, logo: Logo | null = null): void {
    this.player.change(this.#setupOf(settings, this.player.scene.state.seed, logo));
    this.#wantsGoodFrame = this.#isStill;
    this.#fit();
  }

  /** Asks for a frame, if anyone can see it. */
  wake(): void {
    const isSeen = this.#isInView && !document.hidden && !this.#ending.signal.aborted;
    if (isSeen) this.#request ||= requestAnimationFrame((now) => this.#turn(now));
    else this.#turnedAt = null;
  }

  dispose(): void {
    this.#ending.abort();
    cancelAnimationFrame(this.#request);
  }

  #setupOf(settings: Settings, seed: number, logo: Logo | null): PlayerSetup {
    const { options } = settings;
    return {
      settings,
      seed: options.seed ?? seed,
      logo,
      warn: this.#warn,
    };
  }

  #turn(now: number): void {
    const { player } = this, { options } = player, started = performance.now();
    const gap = now - (this.#turnedAt ?? now),
      isLate = (): boolean => performance.now() - started > STEP_BUDGET;
    this.#request = 0;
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
    }
    this.#totals.busy += performance.now() - started;
    if (isRunning) this.wake();
  }

  #draw(): void {
    const { player } = this;
    player.footer.show(player.options.fps ? this.#meter.read() : []);
    if (!player.prepare()) return;
    player.draw();
    this.#painter.present();
    this.#totals.frames++;
    this.onFrame();
  }

  /** The size of the picture in pixels, which also sets the density. */
  #measure({ options }: Settings): [width: number, height: number] {
    const element = this.#element, fixed = options.geometry?.size;
    this.#density = fixed ? 1 : devicePixelRatio;
    if (fixed) return [fixed.width, fixed.height];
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
    return [sideOf(clientWidth), sideOf(clientHeight)];
  }

  #fit(): void {
    const [width, height] = this.#measure(this.player.setup.settings), { canvas } = this.#painter;
    if (width !== canvas.width || height !== canvas.height) {
      this.#painter = new ElementPainter(this.#element, width, height);
      this.player.resize(this.#painter, this.#density);
      // A scene that has yet to move should start as it would have at this size.
      if (this.player.steps === 0) {
        this.player.playlist.restart(undefined, this.player.scene.state.seed);
      }
    }
    // Measuring has wiped the element, so it is drawn again before the browser shows it.
    this.#painter.canvas.damage.addAll();
    this.#painter.present();
    this.player.invalidate();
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
