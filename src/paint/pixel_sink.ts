/** Where a rasteriser sends its pixels. The rasteriser clips them to `width` by `height`. */
export interface PixelSink {
  readonly width: number;
  readonly height: number;
  /** Covers part of one pixel: `coverage` is from 1 to 255. */
  dot(x: number, y: number, coverage: number): void;
  /** Covers whole pixels from `left` up to, but not including, `right`. Never empty. */
  span(y: number, left: number, right: number): void;
}

/** Clamps any coordinate, even NaN or Infinity, to a pixel index from 0 to `limit`. */
export function clampIndex(value: number, limit: number): number {
  return value > 0 ? (value < limit ? value | 0 : limit) : 0;
}
