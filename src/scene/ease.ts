/** Eases from 0 to 1 as `t` does, with zero slope at both ends. `t` is clamped. */
export function smoothstep(t: number): number {
  const clamped = Math.max(0, Math.min(1, t));
  return clamped * clamped * (3 - 2 * clamped);
}
