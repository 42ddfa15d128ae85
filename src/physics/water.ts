import type { Attractors } from "./attractors.ts";
import { Random, Stream } from "./random.ts";
import { newGrains, type Swarm } from "./swarm.ts";
import { Wind, type WindStyle } from "./wind.ts";

// Lengths are in simulation pixels, and times in steps.
/** The swell between the ripples. Its strength is how far the longest wave bends a ray. */
const SWELL: WindStyle = {
  lift: 0,
  strength: 12,
  longestWave: 620,
  shortestWave: 170,
  period: 800,
  rise: 0,
};
/** The bodies take turns to let a drop fall, and the ripples of so many drops are spreading at once. */
const DROP_INTERVAL = 125;
const DROPS = 7;
const RIPPLE_SPEED = 1.05;
/** How far a new ripple bends a ray. */
const RIPPLE_DEPTH = 24;
/** The mesh reaches this far past the walls, since rays are bent in from outside. */
const MARGIN = 60;

interface Drop {
  readonly x: number;
  readonly y: number;
  age: number;
}

/**
 * Light that falls through rippling water. Each grain is a ray, whose home is on an even mesh. The
 * slope of the water bends the ray aside, and the mesh folds into bright lines where rays cross.
 */
export class Water {
  readonly threads = 256;
  readonly strips = 1;
  /** Rays do not age, so all stay in their prime. */
  readonly age = 0.25;
  readonly agePerGrain = 0;
  readonly rowsPerStep = 0;
  readonly #swell: Wind;
  #drops: Drop[] = [];
  #steps = 0;

  /** The swarm's count must be a whole number of rows. */
  constructor(public swarm: Swarm, readonly attractors: Attractors, seed: number) {
    this.#swell = new Wind(SWELL, new Random(seed, Stream.dust));
    for (let drop = DROPS - 1; drop > 0; drop--) this.#addDrop(DROPS - drop, drop * DROP_INTERVAL);
    this.#layOut();
  }

  step(): void {
    this.attractors.step();
    if (this.#steps % DROP_INTERVAL === 0) this.#addDrop(DROPS + this.#steps / DROP_INTERVAL, 0);
    for (const drop of this.#drops) drop.age++;
    this.#steps++;
    this.#refract();
  }

  moveTo(swarm: Swarm): void {
    this.swarm.dispose();
    this.swarm = swarm;
    this.#layOut();
  }

  /** A drop falls at a body, or at a pointer that has just moved. */
  #addDrop(turn: number, age: number): void {
    const { pointer, world: { bodies, rules } } = this.attractors;
    const body = turn % bodies.count;
    // Drops keep in from the walls, so that most of each ring is seen.
    const inset = (place: number, side: number): number => 0.1 * side + 0.8 * place;
    const { x, y } = pointer.share > 0.3
      ? pointer
      : { x: inset(bodies.x[body], rules.width), y: inset(bodies.y[body], rules.height) };
    this.#drops = [...this.#drops.slice(1 - DROPS), { x, y, age }];
  }

  #refract(): void {
    const ripples = this.#drops.flatMap(({ x, y, age }) => {
      const life = age / (DROPS * DROP_INTERVAL);
      return [x, y, RIPPLE_DEPTH * Math.min(age / 20, 1) * (1 - life ** 3), RIPPLE_SPEED * age];
    });
    // The water stays parted round a pointer, by a ripple that does not spread.
    const { x, y, share } = this.attractors.pointer;
    if (share > 0.01) ripples.push(x, y, RIPPLE_DEPTH * share, 150);
    this.swarm.refract(Float32Array.from(ripples), this.#swell.wavesAt(this.#steps));
  }

  /** The rows run along the longer side of the box. */
  #layOut(): void {
    const { width, height } = this.attractors.world.rules;
    const { count } = this.swarm;
    const rays = newGrains(count);
    const { threads } = this;
    for (let i = 0; i < count; i++) {
      const along = i % threads / (threads - 1);
      const aside = Math.floor(i / threads) / (count / threads - 1);
      const [across, down] = width > height ? [along, aside] : [aside, along];
      rays.homeX[i] = across * (width + 2 * MARGIN) - MARGIN;
      rays.homeY[i] = down * (height + 2 * MARGIN) - MARGIN;
      rays.tone[i] = 0.4 * along + 0.15 * aside;
    }
    this.swarm.write(0, rays, count);
    // The second time leaves the rays at rest.
    this.#refract();
    this.#refract();
  }
}
