/** From 0 at 0 and below, to 1 at 1 and above, and level at both. */
export function smoothstep(t: number): number {
  const clamped = Math.max(0, Math.min(1, t));
  return clamped * clamped * (3 - 2 * clamped);
}
