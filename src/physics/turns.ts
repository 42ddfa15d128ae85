// Arithmetic on angles, and on shares of a full turn.

/** A full turn, in radians. */
export const TURN = 2 * Math.PI;

/** The fractional parts of this number's multiples are spread evenly from 0 to 1. */
export const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The fractional part of a number, which is from 0 to 1 also for a negative number. */
export function fraction(value: number): number {
  return value - Math.floor(value);
}
