/** The numbers that describe a corner: x, y, and the amounts of red, green and blue. */
export const CORNER_LENGTH = 5;

/** The red, green and blue that an amount of 1 of a colour adds, as `tintOf` gives them. */
export type Tint = readonly number[];

/** A reusable list of coloured points: two for each thread, or three for each triangle. */
export class Corners {
  #numbers = new Float32Array(1024 * CORNER_LENGTH);
  #length = 0;

  /** Empties the list, and returns what was in it. The numbers last until the next `add`. */
  take(): Float32Array {
    const numbers = this.#numbers.subarray(0, this.#length);
    this.#length = 0;
    return numbers;
  }

  add(x: number, y: number, tint: Tint, amount: number): void {
    if (this.#length === this.#numbers.length) this.#grow();
    const numbers = this.#numbers;
    const at = this.#length;
    numbers[at] = x;
    numbers[at + 1] = y;
    numbers[at + 2] = tint[0] * amount;
    numbers[at + 3] = tint[1] * amount;
    numbers[at + 4] = tint[2] * amount;
    this.#length += CORNER_LENGTH;
  }

  /** Adds the last two corners again, to start a triangle that shares an edge with the last. */
  repeatLastTwo(): void {
    const at = this.#length;
    this.#length += 2 * CORNER_LENGTH;
    if (this.#length > this.#numbers.length) this.#grow();
    const numbers = this.#numbers;
    for (let i = at; i < this.#length; i++) numbers[i] = numbers[i - 2 * CORNER_LENGTH];
  }

  #grow(): void {
    const full = this.#numbers;
    this.#numbers = new Float32Array(2 * full.length);
    this.#numbers.set(full);
  }
}
