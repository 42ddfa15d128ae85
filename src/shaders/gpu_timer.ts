import { GL } from "./constants.ts";
import type { Gl, Handle } from "./gl.ts";

/** While this many frames still await their results, further frames are not timed. */
const MAX_PENDING = 4;

/**
 * Times one context's work on each frame. Results come some frames later, and nothing waits for them.
 *
 * A query measures all that the GPU does between its start and end, for any context. Windows take
 * turns to step and draw, so a timer is paused whenever another starts, and a frame's time is the
 * sum of its queries.
 */
export class GpuTimer {
  static #running: GpuTimer | null = null;

  /** The GPU's time for a recent frame, in milliseconds. */
  latest = 0;
  /** The queries of the frame that is being drawn. */
  #queries: Handle[] = [];
  /** The queries of earlier frames, the oldest frame first. */
  readonly #pending: Handle[][] = [];
  readonly #spare: Handle[] = [];

  constructor(readonly gl: Gl) {}

  /** Call this before each draw. */
  start(): void {
    if (GpuTimer.#running === this) return;
    GpuTimer.#pause();
    if (this.#pending.length >= MAX_PENDING) return;
    const query = this.#spare.pop() ?? this.gl.createQuery();
    this.gl.beginQuery(GL.TIME_ELAPSED_EXT, query);
    this.#queries.push(query);
    GpuTimer.#running = this;
  }

  /** Call this before the swap, which may wait for the display. */
  endFrame(): void {
    GpuTimer.#pause();
    // Asking about this frame's queries would make a driver start on them now, and split the frame.
    this.#collectResults();
    if (this.#queries.length > 0) this.#pending.push(this.#queries);
    this.#queries = [];
  }

  static #pause(): void {
    GpuTimer.#running?.gl.endQuery(GL.TIME_ELAPSED_EXT);
    GpuTimer.#running = null;
  }

  #collectResults(): void {
    const { gl } = this;
    const isReady = (query: Handle): unknown =>
      gl.getQueryParameter(query, GL.QUERY_RESULT_AVAILABLE);
    while (this.#pending[0]?.every(isReady)) {
      const queries = this.#pending.shift()!;
      const nanoseconds = queries.map((query) =>
        Number(gl.getQueryParameter(query, GL.QUERY_RESULT))
      );
      this.latest = nanoseconds.reduce((sum, part) => sum + part) / 1e6;
      this.#spare.push(...queries);
    }
  }
}
