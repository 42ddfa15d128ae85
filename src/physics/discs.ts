import type { Body } from "./bodies.ts";
import type { Random } from "./random.ts";
import type { Rules } from "./rules.ts";

/** A core's mass, as a multiple of its disc's. With a much lighter core, a disc breaks into lumps. */
const CORE = 2.6;
/** The radius of the innermost orbit, as a share of the outermost. */
const HOLE = 0.07;
/** The largest random change of a body's velocity, as a share of its speed. */
const JITTER = 0.035;

/**
 * One spinning disc, or two that are about to pass each other, each round a heavy core, for the
 * inverse-square law. The bodies are in order from the cores outwards.
 */
export function discs(
  count: number,
  mass: number,
  size: number,
  radius: number,
  rules: Rules,
  random: Random,
): Body[] {
  const discCount = count > 3 && random.next() < 0.6 ? 2 : 1;
  const isWide = rules.width >= rules.height;
  const [short, long] = [rules.width, rules.height].sort((a, b) => a - b);
  const reach = radius ||
    (discCount === 1 ? 0.62 : 0.36) * Math.sqrt(short * Math.min(long, 1.8 * short) / 1.4);
  const discMass = mass * count / discCount;
  const spin = random.next() < 0.5 ? 1 : -1;
  const speedAt = (distance: number, pulling: number): number =>
    Math.sqrt(rules.strength * (pulling / distance));

  // Two discs orbit each other on a long ellipse, in the direction of their spin, which draws out tails.
  const apart = discCount === 1 ? 0 : 1.45 * reach;
  const bearing = random.between(-0.35, 0.35) + (isWide ? 0 : Math.PI / 2);
  const drift = apart &&
    spin * random.between(0.6, 0.85) * speedAt(apart, (CORE + 1) * discMass / 4);
  const arms = random.integer(2, 3);
  const twist = random.between(4, 7);
  const phase = random.between(0, 2 * Math.PI);

  return Array.from({ length: count }, (_, i): Body => {
    const side = i % discCount ? -1 : 1;
    const isCore = i < discCount;
    const inside = i / count;
    const distance = isCore
      ? 0
      : reach * (HOLE + (1 - HOLE) * (0.55 * inside ** 0.7 + 0.45 * inside ** 3));
    // The disc starts with a faint spiral, which the disc's own gravity then strengthens.
    const even = random.between(0, 2 * Math.PI);
    const angle = even + 0.5 / arms * Math.sin(arms * even) + phase -
      spin * twist * distance / reach / 2;
    const speed = isCore ? 0 : spin * speedAt(distance, (CORE + 1.1 * inside) * discMass);
    const jitter = (): number => speed * random.between(-JITTER, JITTER);
    return {
      x: (rules.width - size) / 2 + side * apart * Math.cos(bearing) + distance * Math.cos(angle),
      y: (rules.height - size) / 2 + side * apart * Math.sin(bearing) + distance * Math.sin(angle),
      vx: -side * drift * Math.sin(bearing) - speed * Math.sin(angle) + jitter(),
      vy: side * drift * Math.cos(bearing) + speed * Math.cos(angle) + jitter(),
      mass: isCore ? CORE * discMass : mass,
      size,
    };
  });
}
