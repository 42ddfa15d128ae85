import type { Path } from "./path.ts";

/** How far, in pixels, a chord may stray from the curve. */
const TOLERANCE = 0.15;
/** Enough for control points 250,000 pixels apart to stay within half a pixel. */
const MAX_CHORDS = 256;
/** The limit on chords in a whole curve. A curve through so many points mostly overdraws itself. */
const MAX_TOTAL = 10_000 * MAX_CHORDS;

/** Replaces `curve` with the closed uniform cubic B-spline of `controls`, as a polygon. */
export function flattenSpline(controls: Path, curve: Path): void {
  const { x, y, length } = controls;
  curve.length = 0;
  for (let a = 0; a < length; a++) {
    const b = (a + 1) % length, c = (a + 2) % length, d = (a + 3) % length;
    // The second derivative goes linearly from `start` to `end`. With n chords, the error is at
    // most its largest magnitude / 8n².
    const startX = x[a] - 2 * x[b] + x[c], startY = y[a] - 2 * y[b] + y[c];
    const endX = x[b] - 2 * x[c] + x[d], endY = y[b] - 2 * y[c] + y[d];
    const bend = Math.sqrt(Math.max(startX ** 2 + startY ** 2, endX ** 2 + endY ** 2));
    const chords =
      Math.min(Math.ceil(Math.sqrt(bend / (8 * TOLERANCE))) || 1, MAX_CHORDS, MAX_TOTAL / length) |
      0;

    const first = curve.length;
    curve.resize(first + chords);
    for (let chord = 0; chord < chords; chord++) {
      const t = chord / chords;
      curve.x[first + chord] = x[b] + startX / 6 +
        t * ((x[c] - x[a]) / 2 + t * (startX / 2 + t * (endX - startX) / 6));
      curve.y[first + chord] = y[b] + startY / 6 +
        t * ((y[c] - y[a]) / 2 + t * (startY / 2 + t * (endY - startY) / 6));
    }
  }
}
