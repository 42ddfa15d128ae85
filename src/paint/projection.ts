import type { Area } from "../image/area.ts";

type Point = readonly [x: number, y: number];

/** Which point of a picture each point of a screen shows. Places are shares of the sides of each. */
export interface Projection {
  /** That at the screen's top left, and what the whole way across and the whole way down add to it. */
  readonly origin: Point;
  readonly across: Point;
  readonly down: Point;
}

/** A part of a picture, turned clockwise by a multiple of 90 degrees. */
export function projectionOf(
  degrees: number,
  { x, y, width, height }: Area,
): Projection {
  const turn = (u: number, v: number): Point => {
    [u, v] = [x + u * width, y + v * height];
    for (let turned = 0; turned < degrees; turned += 90) [u, v] = [v, 1 - u];
    return [u, v];
  };
  const origin = turn(0, 0), less = ([u, v]: Point): Point => [u - origin[0], v - origin[1]];
  return { origin, across: less(turn(1, 0)), down: less(turn(0, 1)) };
}

export function projected({ origin, across, down }: Projection, x: number, y: number): Point {
  return [origin[0] + x * across[0] + y * down[0], origin[1] + x * across[1] + y * down[1]];
}
