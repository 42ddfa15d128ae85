import { smoothstep } from "../scene/ease.ts";

/** Things that fade in when they are wanted, and fade out when they no longer are. */
export class Fades<T> {
  #entries: { readonly value: T; level: number; isWanted: boolean }[] = [];
  #time = 0;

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
    if (time === 0) this.tick(1);
  }

  /** Lets time pass. True if any opacity has changed. */
  tick(milliseconds: number): boolean {
    const moving = this.#entries.filter(({ level, isWanted }) => level < 1 || !isWanted);
    for (const entry of moving) {
      const change = (entry.isWanted ? 1 : -1) * milliseconds / this.#time;
      entry.level = Math.max(0, Math.min(entry.level + change, 1));
    }
    if (moving.length === 0) return false;
    this.#entries = this.#entries.filter(({ level, isWanted }) => level > 0 || isWanted);
    return true;
  }
}
