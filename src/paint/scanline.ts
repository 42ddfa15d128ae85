import { clampIndex, type PixelSink } from "./pixel_sink.ts";
import type { Path } from "./path.ts";

/** One bit per pixel, all zero between calls. */
let crossings = new Int32Array(0);

/**
 * Fills the pixels whose centres are inside a closed polygon, by the even-odd rule.
 *
 * Each edge flips one bit on every scanline that it crosses. Reading a row's bits from the left
 * then gives its spans in order, so there is no edge list to keep and nothing to sort.
 */
export function fillPolygon(sink: Omit<PixelSink, "dot">, polygon: Path): void {
  const { width, height } = sink;
  const { x, y, length } = polygon;
  const stride = (width >> 5) + 1;
  if (crossings.length < stride * height) crossings = new Int32Array(stride * height);
  const bits = crossings;

  let top = height, bottom = 0, left = width, right = 0;
  for (let i = 0, j = length - 1; i < length; j = i++) {
    const from = clampIndex(Math.ceil(Math.min(y[i], y[j]) - 0.5), height);
    const to = clampIndex(Math.ceil(Math.max(y[i], y[j]) - 0.5), height);
    const slope = (x[j] - x[i]) / (y[j] - y[i]);
    for (let row = from; row < to; row++) {
      const column = clampIndex(Math.ceil(x[i] + (row + 0.5 - y[i]) * slope - 0.5), width);
      bits[row * stride + (column >> 5)] ^= 1 << (column & 31);
      if (column < left) left = column;
      if (column > right) right = column;
    }
    if (from < top) top = from;
    if (to > bottom) bottom = to;
  }

  for (let row = top; row < bottom; row++) {
    let start = -1;
    for (let word = left >> 5; word <= right >> 5; word++) {
      let flips = bits[row * stride + word];
      if (flips === 0) continue;
      bits[row * stride + word] = 0;
      for (; flips !== 0; flips &= flips - 1) {
        const column = (word << 5) + 31 - Math.clz32(flips & -flips);
        if (start >= 0) sink.span(row, start, column);
        start = start >= 0 ? -1 : column;
      }
    }
  }
}
