import type { WaylandObject } from "./proxy.ts";

/**
 * A surface counts as hidden once the compositor has asked for no frame for this many milliseconds.
 */
const HIDDEN_AFTER = 400;

/**
 * A surface's frame callbacks. They set the frame rate, and show whether the surface is visible.
 */
export class FrameCallbacks {
  #pending: WaylandObject | null = null;
  #askedAt = 0;

  constructor(public surface: WaylandObject) {}

  get isReady(): boolean {
    return this.#pending === null;
  }

  get isShown(): boolean {
    return this.isReady || performance.now() - this.#askedAt < HIDDEN_AFTER;
  }

  /** Asks the compositor to say when it wants the next frame. Call this before each commit. */
  request(): void {
    this.cancel();
    this.#pending = this.surface.make("wl_callback", "frame", null);
    this.#pending.on.done = () => this.cancel();
    this.#askedAt = performance.now();
  }

  cancel(): void {
    this.#pending?.destroy();
    this.#pending = null;
  }
}
