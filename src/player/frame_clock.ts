/** Schedules frames. Times are in milliseconds. */
export class FrameClock {
  dueAt = -Infinity;

  /** A frame that is due within `early` is not worth another wait. */
  constructor(readonly early: number) {}

  isDue(now: number): boolean {
    return this.dueAt - now <= this.early;
  }

  /** Call this when drawing a frame. A slightly late frame does not delay the following frames. */
  tick(now: number, period: number): void {
    this.dueAt = Math.max(this.dueAt, now - period / 2) + period;
  }
}

/**
 * Returns a function to call after each step. It returns true once less than half of another step
 * would fit in the time allowed.
 */
export function lateAfter(allowed: number, readTime: () => number): () => boolean {
  const start = readTime();
  let before = start;
  return () => {
    const now = readTime();
    const stepTime = now - before;
    before = now;
    return now + stepTime / 2 > start + allowed;
  };
}
