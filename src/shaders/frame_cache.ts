/** GPU objects that are made when they are first asked for, and deleted when they no longer are. */
export class FrameCache<Key, Value extends { dispose(): void }> {
  readonly #entries = new Map<Key, { readonly value: Value; idleFrames: number }>();

  constructor(readonly make: (key: Key) => Value, readonly maxIdleFrames = 2) {}

  get(key: Key): Value {
    const entry = this.#entries.get(key) ?? { value: this.make(key), idleFrames: 0 };
    entry.idleFrames = 0;
    this.#entries.set(key, entry);
    return entry.value;
  }

  /** A frame has ended. */
  sweep(): void {
    for (const [key, entry] of this.#entries) {
      if (++entry.idleFrames <= this.maxIdleFrames) continue;
      entry.value.dispose();
      this.#entries.delete(key);
    }
  }
}
