import type { Area } from "../image/area.ts";

type Point = readonly [x: number, y: number];

/** An affine map from a screen to the picture that it shows. Coordinates on both go from 0 to 1. */
export interface Projection {
  /**
   * The picture's point at the screen's top left, and the vectors along the screen's top and left
   * edges.
   */
  readonly origin: Point;
  readonly across: Point;
  readonly down: Point;
}

/**
 * The projection for a screen that shows part of a picture, rotated clockwise by a multiple of 90°.
 */
export function projectionOf(
  degrees: number,
  { x, y, width, height }: Area,
): Projection {
  const turn = (u: number, v: number): Point => {
    [u, v] = [x + u * width, y + v * height];
    for (let turned = 0; turned < degrees; turned += 90) [u, v] = [v, 1 - u];
    return [u, v];
  };
  const origin = turn(0, 0);
  const less = ([u, v]: Point): Point => [u - origin[0], v - origin[1]];
  return { origin, across: less(turn(1, 0)), down: less(turn(0, 1)) };
}

export function projected({ origin, across, down }: Projection, x: number, y: number): Point {
  return [origin[0] + x * across[0] + y * down[0], origin[1] + x * across[1] + y * down[1]];
}
