export const FORCE_LAWS = ["inverse-square", "linear"] as const;
export const SOLVERS = ["auto", "exact", "mesh"] as const;
export const BOUNCES = ["fast", "correct"] as const;

/** The laws that the bodies obey. */
export interface Rules {
  /** Distance from the left wall to the right wall. */
  width: number;
  /** Distance from the top wall to the bottom wall. */
  height: number;
  /** Bodies nearer than this repel; the rest attract. Default 100. */
  threshold: number;
  /** The share of its velocity that a body keeps each step. Default 1. */
  viscosity: number;
  /** Whether bodies bounce at the edges. Default true. */
  walls: boolean;
  /** Whether a velocity beyond ±10 is damped. Default true. */
  maxspeed: boolean;
  /** `fast`, the default, puts a body back at the wall; `correct` mirrors the body in the wall. */
  bounce: "fast" | "correct";
  /** How the force varies with distance. Default `inverse-square`. */
  force: "inverse-square" | "linear";
  /** A factor on every force. Default 1. */
  strength: number;
  /**
   * `exact` sums the force of every pair, and `mesh` approximates the forces on a grid. `auto`, the
   * default, is `exact` up to 10,000 bodies and `mesh` above.
   */
  solver: "auto" | "exact" | "mesh";
}

export const DEFAULT_RULES: Omit<Rules, "width" | "height"> = {
  threshold: 100,
  viscosity: 1,
  walls: true,
  maxspeed: true,
  bounce: "fast",
  force: "inverse-square",
  strength: 1,
  solver: "auto",
};
