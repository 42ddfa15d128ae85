/** When frames are due. Times are in milliseconds. */
export class FrameClock {
  dueAt = -Infinity;

  /** A frame that is due within `early` is not worth another wait. */
  constructor(readonly early: number) {}

  isDue(now: number): boolean {
    return this.dueAt - now <= this.early;
  }

  /** A frame is being drawn. One that is a little late does not put off those after it. */
  tick(now: number, period: number): void {
    this.dueAt = Math.max(this.dueAt, now - period / 2) + period;
  }
}

/** Asked after each step, it tells when most of another would not fit in the time allowed. */
export function lateAfter(allowed: number, readTime: () => number): () => boolean {
  const start = readTime();
  let before = start;
  return () => {
    const now = readTime(), stepTime = now - before;
    before = now;
    return now + stepTime / 2 > start + allowed;
  };
}
