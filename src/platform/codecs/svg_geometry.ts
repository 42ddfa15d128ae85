// Geometry of resvg's plain form of an SVG, which has only groups, absolute paths, images and
// matrices.
import type { Element } from "@xmldom/xmldom";

export type Point = readonly [x: number, y: number];
export type Box = readonly [left: number, top: number, right: number, bottom: number];
/** The six numbers of SVG's `matrix()`. */
export type Matrix = readonly number[];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
const NO_BOX: Box = [Infinity, Infinity, -Infinity, -Infinity];

/** The matrix for an element's content, given the matrix of its parent. */
export function matrixInside(element: Element, outer: Matrix): Matrix {
  const own = numbersOf(element, "transform");
  if (own.length !== 6) return outer;
  const [a, b, c, d] = outer;
  const linear = [a, b, c, d, 0, 0];
  return [
    ...apply(linear, [own[0], own[1]]),
    ...apply(linear, [own[2], own[3]]),
    ...apply(outer, [own[4], own[5]]),
  ];
}

export function apply([a, b, c, d, e, f]: Matrix, [x, y]: Point): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** A path's end and control points, or an image's corners. */
export function pointsOf(element: Element): Point[] {
  if (element.localName === "image") return cornersOf(element);
  const numbers = numbersOf(element, "d");
  return Array.from(
    { length: numbers.length >> 1 },
    (_, i) => [numbers[2 * i], numbers[2 * i + 1]],
  );
}

/** The corners of an element that has `x`, `y`, `width` and `height`. */
export function cornersOf(element: Element): Point[] {
  const [x, y, width, height] = ["x", "y", "width", "height"].map((name) =>
    Number(element.getAttribute(name))
  );
  return [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];
}

export function boxAround(points: readonly Point[]): Box {
  return points.reduce((box: Box, [x, y]) => union(box, [x, y, x, y]), NO_BOX);
}

export function union(one: Box, other: Box): Box {
  return [
    Math.min(one[0], other[0]),
    Math.min(one[1], other[1]),
    Math.max(one[2], other[2]),
    Math.max(one[3], other[3]),
  ];
}

export function grown([left, top, right, bottom]: Box, margin: number): Box {
  return [left - margin, top - margin, right + margin, bottom + margin];
}

/** The area that two boxes share. */
export function overlap(one: Box, other: Box): number {
  const width = Math.min(one[2], other[2]) - Math.max(one[0], other[0]);
  const height = Math.min(one[3], other[3]) - Math.max(one[1], other[1]);
  return width > 0 && height > 0 ? width * height : 0;
}

export function viewBoxOf(root: Element): Box {
  const [x, y, width, height] = numbersOf(root, "viewBox");
  return [x, y, x + width, y + height];
}

export function numbersOf(element: Element, name: string): number[] {
  return element.getAttribute(name)?.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number) ?? [];
}
