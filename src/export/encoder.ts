import type { Canvas } from "../software/canvas.ts";

/** What is recorded. */
export interface Footage {
  /** Each frame in turn. */
  readonly canvas: Canvas;
  readonly background: number;
  readonly maxFps: number;
}

/** Turns the successive states of one canvas into a file. Disposing of it abandons the work. */
export interface Encoder extends AsyncDisposable {
  readonly framesPerSecond: number;
  addFrame(): void | Promise<void>;
  finish(): void | Promise<void>;
}
