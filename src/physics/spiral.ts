// A spiral galaxy that keeps its arms. Under the linear law every orbit takes the same time, so a
// pattern of stars never winds up. A tilted view of such an orbit is also an orbit, so the galaxy can
// be laid out in three dimensions and then flattened.
import type { Body } from "./bodies.ts";
import { LINEAR_STIFFNESS } from "./forces.ts";
import type { Random } from "./random.ts";
import type { Rules } from "./rules.ts";

/** The share of the stars that are in the bulge. */
const BULGE_SHARE = 0.07;
/** The radius of the bulge, and the thickness of the disc, as shares of the galaxy's radius. */
const BULGE_RADIUS = 0.13;
const THICKNESS = 0.012;
/** How oval the orbits are. The ovals make the arms open and close as the galaxy turns. */
const OVALNESS = 0.06;
/** The share of the stars that form one spur off an arm. */
const SPUR_SHARE = 1 / 520;
/** One star in this many belongs to the satellite, if there is a satellite. */
const SATELLITE_STRIDE = 24;
const SATELLITE_SIZE = 0.17;

/** An orbit: the place now, and the place a quarter of a turn later. Each is an x, a y and a z. */
type Orbit = [x: number, y: number, z: number, laterX: number, laterY: number, laterZ: number];

/** The bodies of a galaxy, from its heavy core outwards. A satellite's core is the second body. */
export function spiral(
  count: number,
  mass: number,
  size: number,
  radius: number,
  rules: Rules,
  random: Random,
): Body[] {
  const flattening = random.between(0.5, 0.8);
  const lift = Math.sqrt(1 - flattening ** 2);
  const roll = random.between(-0.38, 0.38) + (rules.width >= rules.height ? 0 : Math.PI / 2);
  const mirror = random.next() < 0.5 ? 1 : -1;
  const [short, long] = [rules.width, rules.height].sort((a, b) => a - b);
  const reach = radius || Math.min(0.5 * long, 0.54 * short / flattening);
  const pace = Math.sqrt(rules.strength * LINEAR_STIFFNESS);
  const hasSatellite = count > 100 && random.next() < 0.45;
  const nextStar = starsOf(random, count);
  const satellite = circle(0.84, random.between(0, 2 * Math.PI));
  const [cos, sin] = [Math.cos(roll), Math.sin(roll)];

  const bodies = Array.from({ length: count }, (_, i): Body => {
    const isSatellite = hasSatellite && i % SATELLITE_STRIDE === 1;
    const isCore = i === 0 || (isSatellite && i === 1);
    let orbit = isCore ? circle(0, 0) : nextStar(i);
    if (isSatellite) orbit = orbit.map((part, k) => satellite[k] + SATELLITE_SIZE * part) as Orbit;
    const x = reach * mirror * orbit[0];
    const y = reach * (flattening * orbit[1] + lift * orbit[2]);
    const vx = pace * reach * mirror * orbit[3];
    const vy = pace * reach * (flattening * orbit[4] + lift * orbit[5]);
    return {
      x: (rules.width - size) / 2 + x * cos - y * sin,
      y: (rules.height - size) / 2 + x * sin + y * cos,
      vx: vx * cos - vy * sin,
      vy: vx * sin + vy * cos,
      mass: !isCore ? mass : mass * count * (isSatellite ? 0.1 : 3),
      size,
    };
  });
  // A satellite's momentum would otherwise carry the whole galaxy off the screen.
  const totalMass = bodies.reduce((sum, body) => sum + body.mass, 0);
  for (const axis of ["vx", "vy"] as const) {
    const drift = bodies.reduce((sum, body) => sum + body.mass * body[axis] / totalMass, 0);
    for (const body of bodies) body[axis] -= drift;
  }
  return bodies;
}

/** Whether a body of the disc is in an arm. The other bodies lie evenly round the disc. */
export function isInArm(body: number): boolean {
  return body % 4 !== 1;
}

function circle(radius: number, angle: number): Orbit {
  const x = radius * Math.cos(angle);
  const y = radius * Math.sin(angle);
  return [x, y, 0, -y, x, 0];
}

/** Returns a function that gives each body its orbit. Call that for the bodies in order. */
function starsOf(random: Random, count: number): (body: number) => Orbit {
  const arms = [2, 2, 2, 3, 4][random.integer(0, 4)];
  const winding = random.between(4.6, 6) * (2 / arms) ** 0.7;
  const phase = random.between(0, 2 * Math.PI);
  const bell = (): number => 1.4 * (random.next() + random.next() + random.next() - 1.5);
  const spur = { starsLeft: 0, angle: 0, length: 0 };

  return (body) => {
    const inside = body / count;
    if (inside < BULGE_SHARE) {
      const extent = BULGE_RADIUS * (0.2 + 0.8 * inside / BULGE_SHARE);
      return [1, 1, 0.6, 1, 1, 0.6].map((depth) => depth * extent * bell()) as Orbit;
    }
    const outward = (inside - BULGE_SHARE) / (1 - BULGE_SHARE);
    // The last terms thin the stars out towards the rim.
    let radius = 0.08 + 0.6 * outward + 0.2 * outward ** 4 + 0.12 * outward ** 24;
    let angle = phase - winding * Math.log(radius + 0.12);
    if (spur.starsLeft-- <= 0) {
      spur.starsLeft = SPUR_SHARE * count * random.between(0.2, 1.8);
      const arm = random.integer(0, arms - 1) + (radius > 0.28 && random.next() < 0.3 ? 0.45 : 0);
      spur.angle = (2 * Math.PI * arm + 0.3 * bell()) / arms;
      spur.length = 0.16 * random.next() ** 2 + 0.006;
    }
    if (!isInArm(body)) angle = random.between(0, 2 * Math.PI);
    else if (random.next() < 0.52) {
      // An arm has a sharp inner edge, and thins away outwards.
      angle += 2 * Math.PI * random.integer(0, arms - 1) / arms;
      radius += (0.012 + 0.085 * radius) * (0.25 * bell() - Math.log(1 - random.next()) - 0.5);
    } else {
      const along = random.next();
      angle += spur.angle - 1.5 * along * spur.length / radius + 0.004 * bell() / radius;
      radius += along * spur.length + 0.004 * bell();
    }

    const orbit = circle(radius, angle);
    // A small circle, travelled the other way round, turns the circular orbit into an oval.
    const [x, y] = circle(OVALNESS * radius, 5 * radius + phase - angle);
    const wobble = [x, y, THICKNESS * bell(), y, -x, THICKNESS * bell()];
    return orbit.map((part, k) => part + wobble[k]) as Orbit;
  };
}
