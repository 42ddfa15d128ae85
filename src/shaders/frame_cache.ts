/**
 * A cache of GPU objects, which are created on first use and deleted after some frames without use.
 */
export class FrameCache<Key, Value extends { dispose(): void }> {
  readonly #entries = new Map<Key, { readonly value: Value; idleFrames: number }>();

  constructor(readonly make: (key: Key) => Value, readonly maxIdleFrames = 2) {}

  get(key: Key): Value {
    const entry = this.#entries.get(key) ?? { value: this.make(key), idleFrames: 0 };
    entry.idleFrames = 0;
    this.#entries.set(key, entry);
    return entry.value;
  }

  /** Call at the end of each frame, to delete idle objects. */
  sweep(): void {
    for (const [key, entry] of this.#entries) {
      if (++entry.idleFrames <= this.maxIdleFrames) continue;
      entry.value.dispose();
      this.#entries.delete(key);
    }
  }
}
