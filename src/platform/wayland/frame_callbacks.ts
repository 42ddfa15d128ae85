import type { WaylandObject } from "./proxy.ts";

/** A compositor that has not asked for a frame in this many milliseconds is not showing us. */
const HIDDEN_AFTER = 400;

/** A surface's frame callbacks, which set its pace and tell whether anyone can see it. */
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

  /** Call it before each commit. */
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
