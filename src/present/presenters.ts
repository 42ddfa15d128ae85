import type { Warn } from "../errors.ts";
import type { Painter } from "../paint/painter.ts";

/** The way from a painter to a screen. One that has a GPU throws, with the reason, if that fails. */
export interface Presenter {
  readonly kind: "shaders" | "renderer" | "software";
  /** The milliseconds that its GPU spent on a recent frame, if that can be told. */
  readonly gpuTime?: number | null;
  /** Makes a painter for the screen's present size. The last one is void. */
  newPainter(needsLight: boolean): Painter;
  /** Shows what has been painted. */
  present(): void;
  /** The screen has lost its pixels, so the next frame has to be presented whole. */
  invalidate?(): void;
  /** Returns once the last frame is no longer being read, so that the next can be painted. */
  finish?(): void;
  setVsync?(isOn: boolean): void;
  close(): void;
}

/** How to open each presenter that a screen has. Null means that there is no GPU worth using. */
export interface Backends {
  shaders?(): Presenter | null;
  renderer?(): Presenter | null;
  software(): Presenter;
}

/** The same news from a second window is not news. */
const told = new Set<string>();

/** The best presenter of a screen that has yet to fail. Shaders are taken up once they are needed. */
export class Presenters {
  readonly #backends: Backends;
  #current: Presenter | null = null;
  #painter: Painter | null = null;
  #needsLight = false;
  #hasVsync = true;

  constructor(backends: Backends, readonly warn: Warn) {
    this.#backends = backends;
    // SDL's renderer may make the window anew, so it comes before anything else is done to that.
    if (backends.renderer) this.#attempt("renderer", () => this.#open("renderer"));
  }

  get kind(): Presenter["kind"] {
    return this.#current?.kind ?? "software";
  }

  get gpuTime(): number | null {
    return this.#current?.gpuTime ?? null;
  }

  /** The same one for as long as it suits. Once there is another, the last is void. */
  painter(needsLight: boolean): Painter {
    const backends = this.#backends;
    if (needsLight && !this.#needsLight && (backends.shaders || backends.renderer)) this.resized();
    this.#needsLight ||= needsLight;
    while (!this.#painter) {
      const plain = backends.renderer ? "renderer" : "software",
        kind = this.#needsLight && backends.shaders ? "shaders" : plain;
      this.#painter = this.#attempt(kind, () => this.#open(kind)?.newPainter(this.#needsLight)) ??
        null;
    }
    return this.#painter;
  }

  /** Any number of these cost only one new painter. */
  resized(): void {
    this.#painter = null;
  }

  invalidate(): void {
    this.#current?.invalidate?.();
  }

  /** False if the GPU has failed at it, so that the frame has to be drawn again. */
  present(): boolean {
    this.#attempt(this.kind, () => this.#current?.present());
    return this.#current !== null;
  }

  finish(): void {
    this.#current?.finish?.();
  }

  dropShaders(): void {
    this.#backends.shaders = undefined;
    this.resized();
  }

  dropVsync(): void {
    this.#hasVsync = false;
    this.#current?.setVsync?.(false);
  }

  close(): void {
    this.#current?.close();
    this.#current = this.#painter = null;
  }

  #open(kind: Presenter["kind"]): Presenter | null {
    const backends = this.#backends;
    if (this.#current?.kind === kind) return this.#current;
    this.close();
    const opened = this.#current = backends[kind]!();
    if (opened) opened.setVsync?.(this.#hasVsync);
    else backends.shaders = backends.renderer = undefined;
    return opened;
  }

  #attempt<T>(kind: Presenter["kind"], work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (kind === "software") throw error;
      const backends = this.#backends, { message } = error as Error;
      this.close();
      // A driver that fails at the simple job is not given the hard one.
      backends.shaders = backends[kind] = undefined;
      if (!told.has(message)) this.warn(`${message}; drawing in software instead`);
      told.add(message);
    }
  }
}
