import { GL } from "./constants.ts";
import type { Device, Layout } from "./device.ts";

/** A growing list of rectangles, drawn in one instanced call. */
export class Instances {
  floats = new Float32Array(1024);
  /** An integer view of `floats`. */
  words = new Int32Array(this.floats.buffer);
  #length = 0;

  constructor(readonly device: Device, readonly layout: Layout) {}

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  /** Appends a rectangle, and returns the index of its first number. */
  add(): number {
    const at = this.#length;
    this.#length += this.layout.stride / 4;
    if (this.#length > this.floats.length) {
      const words = new Int32Array(2 * this.#length);
      words.set(this.words);
      [this.words, this.floats] = [words, new Float32Array(words.buffer)];
    }
    return at;
  }

  /** Draws the rectangles with the current program, and empties the list. */
  draw(): void {
    const { device, layout } = this;
    device.stream(layout, this.floats.subarray(0, this.#length));
    device.gl.drawArraysInstanced(GL.TRIANGLE_STRIP, 0, 4, 4 * this.#length / layout.stride);
    this.#length = 0;
  }
}
