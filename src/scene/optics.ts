// Rays of light in a plane.

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A starting point, and a direction of length 1. */
export interface Ray extends Point {
  readonly dx: number;
  readonly dy: number;
}

/** The corners of an equilateral triangle, the first at `angle`. `turn` is 1 for clockwise, or -1. */
export function cornersOf({ x, y }: Point, radius: number, angle: number, turn: number): Point[] {
  return [0, 1, 2].map((i) => {
    const bearing = angle + turn * i * 2 * Math.PI / 3;
    return { x: x + radius * Math.cos(bearing), y: y + radius * Math.sin(bearing) };
  });
}

/**
 * The ray that goes on from where `ray` meets the line through two points, by Snell's law. `ratio` is
 * the refractive index before the line over the index after. Past the critical angle, the ray grazes
 * the line.
 */
export function refracted(ray: Ray, from: Point, to: Point, ratio: number): Ray {
  const length = Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
  const tangentX = (to.x - from.x) / length;
  const tangentY = (to.y - from.y) / length;
  const across = ray.dy * tangentX - ray.dx * tangentY;
  const distance = ((from.y - ray.y) * tangentX - (from.x - ray.x) * tangentY) / across;
  const sine = Math.max(-1, Math.min(ratio * (ray.dx * tangentX + ray.dy * tangentY), 1));
  const cosine = Math.sign(across) * Math.sqrt(1 - sine * sine);
  return {
    x: ray.x + distance * ray.dx,
    y: ray.y + distance * ray.dy,
    dx: sine * tangentX - cosine * tangentY,
    dy: sine * tangentY + cosine * tangentX,
  };
}

/** The ray that is mirrored where `ray` meets the line through two points. */
export function reflected(ray: Ray, from: Point, to: Point): Ray {
  // A ratio of -1 reverses the part along the line. Reversing the whole result gives the mirror image.
  const { x, y, dx, dy } = refracted(ray, from, to, -1);
  return { x, y, dx: -dx, dy: -dy };
}
