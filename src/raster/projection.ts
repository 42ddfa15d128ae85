import { instantiate } from "../kernel.ts";
import type { Canvas } from "./canvas.ts";
import type { Area } from "./layout.ts";
import { CODE, type Kernel } from "./kernels/project.wasm.ts";

const ONE = 1 << 16;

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

const kernels = new WeakMap<Canvas, Kernel>();

/** Brings to a screen what has changed in a picture, or all of it. */
export function projectCanvas(
  from: Canvas,
  to: Canvas,
  projection: Projection,
  isWhole: boolean,
): void {
  if (!kernels.has(from)) kernels.set(from, instantiate(CODE, from.memory));
  const { origin, across, down } = projection, { rects } = from.damage, kernel = kernels.get(from)!;
  const room = new Int32Array(from.memory.buffer, from.rooms.copy, from.pixels.length);
  const stepOf = (
    [u, v]: Point,
    pixels: number,
  ): Point => [ONE * u * from.width / pixels, ONE * v * from.height / pixels];
  const steps = [...stepOf(across, to.width), ...stepOf(down, to.height)] as const;
  const isPlainCopy = [ONE, 0, 0, ONE].every((step, i) => Math.round(steps[i]) === step);
  // The axes are at right angles, so a place on one is a dot product.
  const spanOf = (axis: Point, pixels: number, at: number): Point => {
    const ends = [0, 1].map((far) =>
      pixels * [from.width, from.height].reduce((sum, side, i) =>
        sum + axis[i] * ((rects[at + i] + far * rects[at + 2 + i]) / side - origin[i]), 0) /
      (axis[0] ** 2 + axis[1] ** 2)
    );
    return isWhole ? [0, pixels] : [
      Math.max(Math.floor(Math.min(...ends)), 0),
      Math.min(Math.ceil(Math.max(...ends)), pixels),
    ];
  };
  for (let at = 0, end = isWhole ? 4 : 4 * from.damage.listRects(); at < end; at += 4) {
    const [left, right] = spanOf(across, to.width, at),
      [top, bottom] = spanOf(down, to.height, at),
      width = right - left;
    if (width <= 0 || bottom <= top) continue;
    for (let y = top, rows; y < bottom; y += rows) {
      const [u, v] = stepOf(
        projected(projection, (left + 0.5) / to.width, (y + 0.5) / to.height),
        1,
      );
      const first = isPlainCopy ? (v >> 16) * from.width + (u >> 16) : 0,
        [source, stride] = isPlainCopy ? [from.pixels, from.width] : [room, width];
      rows = Math.min(bottom - y, isPlainCopy ? Infinity : Math.floor(room.length / width));
      if (!isPlainCopy) {
        kernel.project(
          from.pixels.byteOffset,
          from.width,
          from.rooms.copy,
          width,
          rows,
          u,
          v,
          ...steps,
        );
      }
      for (let row = 0; row < rows; row++) {
        to.pixels.set(
          source.subarray(first + row * stride, first + row * stride + width),
          (y + row) * to.width + left,
        );
      }
    }
    to.damage.addBox(left, top, right, bottom);
  }
}
