import { GL } from "./constants.ts";
import type { Gl, Handle } from "./gl.ts";

/** While this many answers are still to come, frames go untimed. */
const MAX_PENDING = 4;

/** Times the GPU's work on each frame. The answers come some frames later, and nothing waits for them. */
export class GpuTimer {
  /** In milliseconds. */
  latest = 0;
  readonly #pending: Handle[] = [];
  readonly #spare: Handle[] = [];
  #state: "idle" | "timing" | "skipping" = "idle";

  constructor(readonly gl: Gl) {}

  /** Work is about to be handed over. */
  start(): void {
    if (this.#state !== "idle") return;
    this.#state = this.#pending.length < MAX_PENDING ? "timing" : "skipping";
    if (this.#state === "skipping") return;
    this.#pending.push(this.#spare.pop() ?? this.gl.createQuery());
    this.gl.beginQuery(GL.TIME_ELAPSED_EXT, this.#pending.at(-1)!);
  }

  endFrame(): void {
    const { gl } = this, pending = this.#pending, newest = Number(this.#state === "timing");
    if (newest) gl.endQuery(GL.TIME_ELAPSED_EXT);
    this.#state = "idle";
    // Asking after the newest would have a driver start on it now, and split the frame.
    while (pending.length > newest && gl.getQueryParameter(pending[0], GL.QUERY_RESULT_AVAILABLE)) {
      this.latest = Number(gl.getQueryParameter(pending[0], GL.QUERY_RESULT)) / 1e6;
      this.#spare.push(pending.shift()!);
    }
  }
}
