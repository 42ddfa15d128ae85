// The part of d3-contour that we use. The package has no types of its own.

interface Contours {
  size(size: [width: number, height: number]): Contours;
  /** Polygons of closed rings of points, around the values that are at least `level`. */
  contour(values: ArrayLike<number>, level: number): { coordinates: [number, number][][][] };
}

export function contours(): Contours;
