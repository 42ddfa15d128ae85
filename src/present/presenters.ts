import type { Warn } from "../errors.ts";
import type { LightPainter, Painter } from "../paint/painter.ts";

/**
 * Gets a painter's frames onto a screen. A GPU presenter throws an error with the reason if the GPU
 * fails.
 */
export interface Presenter {
  readonly kind: "shaders" | "renderer" | "software";
  /** The GPU time of a recent frame in milliseconds, if it can be measured. */
  readonly gpuTime?: number | null;
  /** Makes a painter for the screen's current size. The previous painter must no longer be used. */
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

/**
 * Opens each kind of presenter that a screen supports. Null means that there is no GPU worth using.
 */
export interface Backends {
  shaders?(): Presenter | null;
  renderer?(): Presenter | null;
  software(): Presenter;
}

/** The warnings given so far, so that several windows do not repeat the same warning. */
const told = new Set<string>();

/**
 * Uses the best of a screen's presenters that has not failed. Shaders are opened only once a scene
 * needs light.
 */
export class Presenters {
  readonly #backends: Backends;
  #current: Presenter | null = null;
  #painter: Painter | null = null;
  #needsLight = false;
  #hasVsync = true;

  constructor(backends: Backends, readonly warn: Warn) {
    this.#backends = backends;
    // Creating SDL's renderer may recreate the window, so do that before anything else uses the
    // window.
    if (backends.renderer) this.#attempt("renderer", () => this.#open("renderer"));
  }

  get kind(): Presenter["kind"] {
    return this.#current?.kind ?? "software";
  }

  get gpuTime(): number | null {
    return this.#current?.gpuTime ?? null;
  }

  /**
   * Returns the same painter for as long as that painter is suitable. A new painter invalidates the
   * previous painter.
   */
  painter(needsLight: true): LightPainter;
  painter(needsLight: boolean): Painter;
  painter(needsLight: boolean): Painter {
    const backends = this.#backends;
    if (needsLight && !this.#needsLight && (backends.shaders || backends.renderer)) this.resized();
    this.#needsLight ||= needsLight;
    while (!this.#painter) {
      const plain = backends.renderer ? "renderer" : "software";
      const kind = this.#needsLight && backends.shaders ? "shaders" : plain;
      this.#painter = this.#attempt(kind, () => this.#open(kind)?.newPainter(this.#needsLight)) ??
        null;
    }
    return this.#painter;
  }

  /** The new painter is made lazily, so a burst of resizes costs only one painter. */
  resized(): void {
    this.#painter = null;
  }

  invalidate(): void {
    this.#current?.invalidate?.();
  }

  /** Returns false if the GPU failed, in which case the frame has to be drawn again. */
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
      const backends = this.#backends;
      const { message } = error as Error;
      this.close();
      // If a driver fails with SDL's simple renderer, do not try shaders on it either.
      backends.shaders = backends[kind] = undefined;
      if (!told.has(message)) this.warn(`${message}; drawing in software instead`);
      told.add(message);
    }
  }
}
