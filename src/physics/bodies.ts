/** One point. Units are pixels and steps. */
export interface Body {
  /** Left edge of the bounding box. */
  x: number;
  /** Top edge of the bounding box. */
  y: number;
  /** Velocity to the right. */
  vx: number;
  /** Velocity downwards. */
  vy: number;
  /** How hard this body pulls and pushes the others. */
  mass: number;
  /** Side of the bounding box, which is what meets the walls. */
  size: number;
}

/** Bodies as parallel arrays, with one spare slot at index `count` for the pointer. */
export class Bodies {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly vx: Float64Array;
  readonly vy: Float64Array;
  readonly mass: Float64Array;
  readonly size: Float64Array;
  readonly ax: Float64Array;
  readonly ay: Float64Array;
  /** For each body, the number of others so close that the force between them has no direction. */
  readonly overlaps: Int32Array;

  constructor(bodies: readonly Body[]) {
    this.count = bodies.length;
    const slots = this.count + 1;
    const column = (field: keyof Body): Float64Array => {
      const values = new Float64Array(slots);
      bodies.forEach((body, i) => values[i] = body[field]);
      return values;
    };
    this.x = column("x");
    this.y = column("y");
    this.vx = column("vx");
    this.vy = column("vy");
    this.mass = column("mass");
    this.size = column("size");
    this.ax = new Float64Array(slots);
    this.ay = new Float64Array(slots);
    this.overlaps = new Int32Array(slots);
  }

  /** A copy of one body. */
  at(i: number): Body {
    const { x, y, vx, vy, mass, size } = this;
    return { x: x[i], y: y[i], vx: vx[i], vy: vy[i], mass: mass[i], size: size[i] };
  }
}

/** The mass of a point of the given nominal size. */
export function massOf(size: number): number {
  return 10 * size * size;
}

/** The inverse of `massOf`. Line modes give their points a `size` of 0, but still a mass. */
export function sizeOf(mass: number): number {
  return Math.sqrt(mass / 10);
}
