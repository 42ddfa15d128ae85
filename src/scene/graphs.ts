import { OPAQUE } from "../image/pixel.ts";
import type { Painter } from "../paint/painter.ts";
import { ballColors, glowRamp } from "./palette.ts";
import type { SceneState } from "./state.ts";

const PITCH = 11;
const THICKNESS = 9;
const VELOCITY_GAIN = 20;
const SPEED_GAIN = 5;
/** Longer than any window, and still a small integer. */
const MAX_LENGTH = 1 << 16;

/** Draws an outlined bar for each body, to show its velocity or speed. */
export class Graphs {
  readonly #state: SceneState;
  readonly #colors: number[];
  /** Signed bar lengths in screen pixels. */
  readonly #across: Int32Array;
  readonly #down: Int32Array;

  constructor(state: SceneState) {
    const { options, seed, world: { bodies: { count } } } = state;
    this.#state = state;
    this.#colors = ballColors(options, count, seed);
    if (options.glow && options.mode === "balls") this.#colors.fill(glowRamp(options, seed)[0]);
    this.#across = new Int32Array(count);
    this.#down = new Int32Array(count);
  }

  /** Measures the bars. False if none has changed. */
  prepare(): boolean {
    const { options: { graphmode }, world: { bodies: { vx, vy, count } }, scale } = this.#state;
    let changed = false;
    for (let i = 0; i < count; i++) {
      const value = graphmode === "speed"
        ? SPEED_GAIN * (vx[i] ** 2 + vy[i] ** 2)
        : VELOCITY_GAIN * vx[i];
      const across = Math.max(-MAX_LENGTH, Math.min(MAX_LENGTH, value * scale)) | 0;
      const down = Math.max(-MAX_LENGTH, Math.min(MAX_LENGTH, VELOCITY_GAIN * vy[i] * scale)) | 0;
      changed ||= across !== this.#across[i] || down !== this.#down[i];
      this.#across[i] = across;
      this.#down[i] = down;
    }
    return changed;
  }

  draw(painter: Painter): void {
    const { options: { graphmode }, scale } = this.#state;
    const { width, height } = painter;
    const count = this.#colors.length;
    const room = graphmode === "y"
      ? width
      : graphmode === "both"
      ? Math.min(width, height)
      : height;
    const pitch = Math.min(PITCH * scale, room / count);
    const thickness = Math.max(1, Math.round(pitch * THICKNESS / PITCH));

    for (let i = 0; i < count; i++) {
      const place = i * pitch | 0;
      if (graphmode !== "y") {
        const base = graphmode === "x" ? width >> 1 : graphmode === "both" ? place : 0;
        const length = this.#across[i];
        this.#outline(painter, i, base + Math.min(length, 0), place, Math.abs(length), thickness);
      }
      if (graphmode === "y" || graphmode === "both") {
        const base = graphmode === "y" ? height >> 1 : place;
        const length = this.#down[i];
        this.#outline(painter, i, place, base + Math.min(length, 0), thickness, Math.abs(length));
      }
    }
  }

  #outline(painter: Painter, body: number, x: number, y: number, w: number, h: number): void {
    const pixel = this.#colors[body] | OPAQUE;
    const pen = Math.max(1, Math.round(this.#state.scale));
    const width = Math.max(w, pen);
    const height = Math.max(h, pen);
    painter.rect(x, y, width, pen, pixel);
    painter.rect(x, y + height - pen, width, pen, pixel);
    painter.rect(x, y, pen, height, pixel);
    painter.rect(x + width - pen, y, pen, height, pixel);
  }
}
