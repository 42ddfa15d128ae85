import { GL } from "./constants.ts";
import type { Device, Layout } from "./device.ts";

/** Rectangles, gathered so that any number of them is one call. */
export class Instances {
  floats = new Float32Array(1024);
  /** The same memory. */
  words = new Int32Array(this.floats.buffer);
  #length = 0;

  constructor(readonly device: Device, readonly layout: Layout) {}

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  /** Makes room for one more, and returns the index of its first number. */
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

  /** Draws them with the program in use, and forgets them. */
  draw(): void {
    const { device, layout } = this;
    device.stream(layout, this.floats.subarray(0, this.#length));
    device.gl.drawArraysInstanced(GL.TRIANGLE_STRIP, 0, 4, 4 * this.#length / layout.stride);
    this.#length = 0;
  }
}
