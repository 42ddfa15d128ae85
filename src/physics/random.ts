/** A small seeded generator: a Weyl sequence through a 32-bit finaliser. */
export class Random {
  #state: number;

  /** Each `stream` of a seed is independent, so picking colours never disturbs the motion. */
  constructor(seed: number, stream = 0) {
    this.#state = scramble(scramble(seed | 0) + stream);
  }

  /** Uniform in [0, 1). */
  next(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    return (scramble(this.#state) >>> 0) / 2 ** 32;
  }

  /** Uniform in [low, high). */
  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** A whole number from `low` to `high`, both included. */
  integer(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }
}

/** The independent streams that one seed feeds. */
export const Stream = {
  start: 0,
  kicks: 1,
  colors: 2,
  poses: 3,
  nextScene: 4,
  dust: 5,
  places: 6,
  order: 7,
  scheme: 8,
} as const;

function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
