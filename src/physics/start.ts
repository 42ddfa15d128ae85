import { type Body, massOf } from "./bodies.ts";
import { discs } from "./discs.ts";
import { LINEAR_STIFFNESS, OVERLAP_DISTANCE } from "./forces.ts";
import { SPEED_LIMIT } from "./motion.ts";
import { Random, Stream } from "./random.ts";
import type { Rules } from "./rules.ts";
import { spiral } from "./spiral.ts";

export const STARTS = ["ring", "scatter", "discs"] as const;

/** The starting speed of scattered bodies, if no velocity is given. */
const SCATTER_SPEED = 1;

/** How the bodies start. A zero count, size or radius, or a null velocity, means that the value is chosen automatically. */
export interface StartOptions {
  readonly start: typeof STARTS[number];
  readonly points: number;
  readonly size: number;
  readonly radius: number;
  readonly vx: number | null;
  readonly vy: number | null;
  readonly orbit: boolean;
  readonly vmult: number;
}

export interface Start {
  readonly bodies: Body[];
  /** Set if an orbit was asked for, but the ring's bodies repel each other. */
  readonly repels: boolean;
}

/** How much room a point of some size takes up. */
type Extent = (size: number) => number;

export function startingBodies(
  options: StartOptions,
  rules: Rules,
  extentOf: Extent,
  seed: number,
): Start {
  const random = new Random(seed, Stream.start);
  const points = options.points || random.integer(3, 7);
  if (options.start === "discs" && !options.orbit) {
    const size = pickSize(options, rules, random);
    const arrangeDiscs = rules.force === "linear" ? spiral : discs;
    return {
      bodies: arrangeDiscs(points, massOf(size), extentOf(size), options.radius, rules, random),
      repels: false,
    };
  }
  const arrange = options.start === "ring" || options.orbit ? ring : scatter;
  return arrange({ ...options, points }, rules, extentOf, random);
}

function pickSize({ size }: StartOptions, { width, height }: Rules, random: Random): number {
  return size || 3 * random.integer(8, 14) / (Math.min(width, height) < 100 ? 4 : 1);
}

/** Bodies anywhere in the box, or within the radius, that head in any direction but along a wall. */
function scatter(options: StartOptions, rules: Rules, extentOf: Extent, random: Random): Start {
  const { points, radius, vx, vy } = options;
  const speed = vx === null && vy === null ? SCATTER_SPEED : Math.hypot(vx ?? 0, vy ?? 0);
  // One body in each slice of each axis, so that even a few reach all over the box.
  const slices = (): number[] =>
    Array.from({ length: points }, (_, i) => [random.next(), (i + random.next()) / points])
      .sort(([a], [b]) => a - b).map(([, share]) => share);
  const [across, down] = [slices(), slices()];
  const bodies = across.map((_, i): Body => {
    const size = pickSize(options, rules, random);
    const extent = extentOf(size);
    const place = (share: number, span: number): number =>
      (span - extent) / 2 + (share - 0.5) * Math.min(span - extent, 2 * radius || Infinity);
    const heading = Math.PI / 2 * (random.integer(0, 3) + random.between(0.25, 0.75));
    return {
      x: place(across[i], rules.width),
      y: place(down[i], rules.height),
      vx: speed * Math.cos(heading),
      vy: speed * Math.sin(heading),
      mass: massOf(size),
      size: extent,
    };
  });
  // With no drift as a whole, a group stays in the middle of the picture.
  for (const axis of points > 2 ? ["vx", "vy"] as const : []) {
    const drift = bodies.reduce((sum, body) => sum + body[axis] / points, 0);
    for (const body of bodies) body[axis] -= drift;
  }
  return { bodies, repels: false };
}

/** Bodies evenly spaced on a circle about the centre. */
function ring(options: StartOptions, rules: Rules, extentOf: Extent, random: Random): Start {
  const count = options.points;
  const side = Math.min(rules.width, rules.height);
  const fits = options.radius > 0 && (!rules.walls || options.radius <= side / 2);
  const radius = fits ? options.radius : Math.max(side / 2 - 50, side / 8);
  const phase = random.between(0, 2 * Math.PI);

  const sharedSize = Math.min(
    pickSize(options, rules, random),
    largestToOrbit(options, rules, radius),
  );
  const sizes = Array.from(
    { length: count },
    () => options.orbit ? sharedSize : pickSize(options, rules, random),
  );
  // Forces act between top left corners, so one offset for all keeps the ring perfectly round.
  const inset = sizes.reduce((sum, size) => sum + extentOf(size), 0) / count / 2;

  const inward = options.orbit ? inwardAcceleration(count, massOf(sharedSize), radius, rules) : 0;
  const orbits = options.orbit && inward >= 0;
  const speed = orbits ? options.vmult * Math.sqrt(inward * radius) : 0;

  const bodies = sizes.map((size, i): Body => {
    const angle = phase + 2 * Math.PI * i / count;
    const driftX = random.integer(-4, 6) / 8;
    const driftY = random.integer(-4, 6) / 8;
    return {
      x: rules.width / 2 + radius * Math.cos(angle) - inset,
      y: rules.height / 2 + radius * Math.sin(angle) - inset,
      vx: orbits ? -speed * Math.sin(angle) : options.vx ?? driftX,
      vy: orbits ? speed * Math.cos(angle) : options.vy ?? driftY,
      mass: massOf(size),
      size: extentOf(size),
    };
  });
  return { bodies, repels: options.orbit && !orbits };
}

/**
 * The largest size of body with which a ring lasts 8 seconds. Larger bodies orbit faster. The speed
 * limit damps each axis separately, which breaks a ring at once. A slower ring still multiplies its
 * rounding errors with each turn, and a ring with more points multiplies them faster.
 */
function largestToOrbit(options: StartOptions, rules: Rules, radius: number): number {
  const inward = inwardAcceleration(options.points, massOf(1), radius, rules);
  if (options.size || !rules.maxspeed || rules.force === "linear" || inward <= 0) return Infinity;
  // Below the speed of a circular orbit, the ring falls inwards along ellipses, and gains speed.
  const share = Math.max(Math.abs(options.vmult), 0.7);
  const circular = Math.sqrt(inward * radius);
  const fastest = circular * Math.max(share, 2 / share - share);
  const stepsATurn = 2 * Math.PI * radius / (share * circular);
  const fewestSteps = 49 * options.points + 3;
  return Math.max(Math.floor(Math.min(SPEED_LIMIT / fastest, stepsATurn / fewestSteps)), 1);
}

function inwardAcceleration(count: number, mass: number, radius: number, rules: Rules): number {
  let inward = 0;
  for (let other = 1; other < count; other++) {
    const sine = Math.sin(Math.PI * other / count);
    const chord = 2 * radius * sine;
    if (chord <= OVERLAP_DISTANCE) continue;
    const pull = rules.force === "linear" ? LINEAR_STIFFNESS * chord / count : mass / chord ** 2;
    inward += (chord < rules.threshold ? -pull : pull) * sine;
  }
  return inward * rules.strength;
}
