import { type Body, massOf } from "./bodies.ts";
import { LINEAR_STIFFNESS, OVERLAP_DISTANCE } from "./forces.ts";
import { Random, Stream } from "./random.ts";
import type { Rules } from "./rules.ts";

/** How the bodies start. A zero count, size or radius, or a null velocity, is picked for you. */
export interface RingOptions {
  readonly points: number;
  readonly size: number;
  readonly radius: number;
  readonly vx: number | null;
  readonly vy: number | null;
  readonly orbit: boolean;
  readonly vmult: number;
}

export interface Ring {
  readonly bodies: Body[];
  /** An orbit was asked for, but the ring pushes itself apart. */
  readonly repels: boolean;
}

/** Spaces bodies evenly about the centre. `extentOf` says how much room a point takes up. */
export function startingRing(
  options: RingOptions,
  rules: Rules,
  extentOf: (size: number) => number,
  seed: number,
): Ring {
  const random = new Random(seed, Stream.start);
  const count = options.points || random.integer(3, 7);
  const side = Math.min(rules.width, rules.height);
  const fits = options.radius > 0 && (!rules.walls || options.radius <= side / 2);
  const radius = fits ? options.radius : Math.max(side / 2 - 50, side / 8);
  const phase = random.between(0, 2 * Math.PI);

  const pickSize = (): number => options.size || 3 * random.integer(8, 14) / (side < 100 ? 4 : 1);
  const sharedSize = pickSize();
  const sizes = Array.from({ length: count }, () => options.orbit ? sharedSize : pickSize());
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

function inwardAcceleration(count: number, mass: number, radius: number, rules: Rules): number {
  let inward = 0;
  for (let other = 1; other < count; other++) {
    const sine = Math.sin(Math.PI * other / count);
    const chord = 2 * radius * sine;
    if (chord <= OVERLAP_DISTANCE) continue;
    const pull = rules.force === "linear" ? LINEAR_STIFFNESS * chord / count : mass / chord ** 2;
    inward += (chord < rules.threshold ? -pull : pull) * sine;
  }
  return inward;
}
