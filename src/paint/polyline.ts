import { clampIndex, type PixelSink } from "./pixel_sink.ts";
import type { Path } from "./path.ts";

/** Positions across a line are tracked in 1/65536 of a pixel. */
const ONE = 1 << 16;
/**
 * An outline with more pixels than this mostly overdraws itself, so only some of its edges are
 * drawn.
 */
const MAX_DOTS = 2e6;

/**
 * Draws the anti-aliased outline of a closed polygon, a few pixels wide at most.
 *
 * Each edge is walked along its longer axis, and covers an interval of the other. Edges overlap a
 * little at the corners, so the sink should keep the larger of two coverages, not add them.
 */
export function strokePolygon(sink: PixelSink, polygon: Path, thickness: number): void {
  const { x, y, length } = polygon;
  const stride = edgeStride(polygon, sink, thickness);
  for (let i = 0; i < length; i += stride) {
    const j = (i || length) - 1;
    const steep = Math.abs(y[j] - y[i]) > Math.abs(x[j] - x[i]);
    const along = steep ? y : x;
    const across = steep ? x : y;
    const alongLimit = steep ? sink.height : sink.width;
    const acrossLimit = steep ? sink.width : sink.height;

    const run = along[j] - along[i];
    const slope = run === 0 ? 0 : (across[j] - across[i]) / run;
    const reach = thickness / 2 * Math.sqrt(1 + slope * slope);
    const from = clampIndex(Math.min(along[i], along[j]) - thickness / 2 + 0.5, alongLimit);
    const to = clampIndex(Math.max(along[i], along[j]) + thickness / 2 + 0.5, alongLimit);
    for (let step = from; step < to; step++) {
      const middle = across[i] + (step + 0.5 - along[i]) * slope;
      const low = clampIndex((middle - reach) * ONE, acrossLimit * ONE);
      const high = clampIndex((middle + reach) * ONE, acrossLimit * ONE);
      for (let edge = low; edge < high;) {
        const cell = edge >> 16;
        const next = Math.min(high, cell + 1 << 16);
        const coverage = (next - edge) * 255 >> 16;
        if (coverage > 0) sink.dot(steep ? cell : step, steep ? step : cell, coverage);
        edge = next;
      }
    }
  }
}

/**
 * The step between the edges that are drawn: 1 for every edge, 2 for every other edge, and so on.
 */
export function edgeStride(
  { x, y, length }: Path,
  { width, height }: Pick<PixelSink, "width" | "height">,
  thickness: number,
): number {
  let sum = 0;
  for (let i = 0, j = length - 1; i < length; j = i++) {
    const across = Math.abs(clampIndex(x[j], width) - clampIndex(x[i], width));
    sum += Math.max(across, Math.abs(clampIndex(y[j], height) - clampIndex(y[i], height)));
  }
  return Math.ceil(sum * (thickness + 1) / MAX_DOTS) || 1;
}
