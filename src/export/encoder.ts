import type { Canvas } from "../software/canvas.ts";

/** What is recorded. */
export interface Footage {
  /** Holds the current frame. */
  readonly canvas: Canvas;
  readonly background: number;
  readonly maxFps: number;
}

/**
 * Encodes successive frames of one canvas into a file. Disposing of an unfinished encoder aborts
 * it.
 */
export interface Encoder extends AsyncDisposable {
  readonly framesPerSecond: number;
  addFrame(): void | Promise<void>;
  finish(): void | Promise<void>;
}
