import { smoothstep } from "../scene/ease.ts";

/** Things that fade in when they are wanted, and fade out when they no longer are. */
export class Fades<T> {
  #entries: { readonly value: T; level: number; isWanted: boolean }[] = [];
  #time = 0;
  #isSettled = true;

  constructor(readonly isSame: (one: T, other: T) => boolean) {}

  /** Each thing with its opacity, the oldest first. */
  get all(): [value: T, opacity: number][] {
    return this.#entries.map(({ value, level }) => [value, smoothstep(level)]);
  }

  /** `time` is how many milliseconds a fade takes. With 0, the change is immediate. */
  show(values: readonly T[], time: number): void {
    for (const entry of this.#entries) {
      entry.isWanted = values.some((value) => this.isSame(value, entry.value));
    }
    for (const value of values) {
      const isNew = !this.#entries.some((entry) => this.isSame(value, entry.value));
      if (isNew) this.#entries.push({ value, level: 0, isWanted: true });
    }
    this.#time = time;
    this.#isSettled = false;
    if (time === 0) this.tick(1);
  }

  /** Lets time pass. True if any opacity has changed. */
  tick(milliseconds: number): boolean {
    if (this.#isSettled) return false;
    for (const entry of this.#entries) {
      const change = (entry.isWanted ? 1 : -1) * milliseconds / this.#time;
      entry.level = Math.max(0, Math.min(entry.level + change, 1));
    }
    this.#entries = this.#entries.filter(({ level, isWanted }) => level > 0 || isWanted);
    this.#isSettled = this.#entries.every(({ level, isWanted }) => level === 1 && isWanted);
    return true;
  }
}
