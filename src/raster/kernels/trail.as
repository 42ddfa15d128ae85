// Draws a trail's shapes as marks. Their plain twins are capsule.ts, polyline.ts and scanline.ts.
import {
  dot, height, paintBox, retireDue, setInks, setPicture, setStamps, setStore, span, width,
} from "./marks";
import { clampIndex } from "./vectors";

/** One bit a pixel, and `crossingStride` bytes a row. All zero between polygons. */
let crossings: usize = 0, crossingStride: usize = 0;
let crossedTop: i32 = i32.MAX_VALUE, crossedBottom: i32 = 0, crossedLeft: i32 = i32.MAX_VALUE, crossedRight: i32 = 0;

export function attach(
  pixels: usize, across: i32, down: i32, damage: usize, strips: usize, cells: usize, dates: usize,
  bits: usize, rowBytes: usize,
): void {
  setPicture(pixels, across, down, damage);
  setStore(strips, cells, dates);
  crossings = bits;
  crossingStride = rowBytes;
}

export function attachInks(address: usize, mask: i32, background: i32, lifetime: i32): void {
  setInks(address, mask, background, lifetime);
}

/** Draws with a stamp from now on. */
export function dip(newest: i32, stamp: i32): void {
  setStamps(newest, stamp);
}

export function retire(areInksDimmed: bool): void {
  retireDue(areInksDimmed);
}

export function repaint(left: i32, top: i32, right: i32, bottom: i32): void {
  paintBox(left, top, right, bottom);
}

/** One edge of an outline. It is walked along its longer axis, and covers an interval of the other. */
export function edge(x0: f64, y0: f64, x1: f64, y1: f64, thickness: f64): void {
  const steep = abs(y1 - y0) > abs(x1 - x0);
  const start = steep ? y0 : x0, end = steep ? y1 : x1, side = steep ? x0 : y0;
  const length = steep ? height : width, breadth = (steep ? width : height) << 16;
  const slope = start == end ? 0 : ((steep ? x1 : y1) - side) / (end - start);
  const reach = thickness / 2 * sqrt(1 + slope * slope);
  const last = clampIndex(max(start, end) + thickness / 2 + 0.5, length);
  for (let step = clampIndex(min(start, end) - thickness / 2 + 0.5, length); step < last; step++) {
    const middle = side + (step + 0.5 - start) * slope, high = clampIndex((middle + reach) * 65536, breadth);
    for (let low = clampIndex((middle - reach) * 65536, breadth); low < high;) {
      const cell = low >> 16, next = min(high, cell + 1 << 16), coverage = (next - low) * 255 >> 16;
      if (coverage > 0) dot(select(cell, step, steep), select(step, cell, steep), coverage);
      low = next;
    }
  }
}

/** One edge of a polygon to be filled. It flips a bit on every scanline that it crosses. */
export function cross(x0: f64, y0: f64, x1: f64, y1: f64): void {
  const from = clampIndex(ceil(min(y0, y1) - 0.5), height), to = clampIndex(ceil(max(y0, y1) - 0.5), height);
  const slope = (x1 - x0) / (y1 - y0);
  for (let row = from; row < to; row++) {
    const column = clampIndex(ceil(x0 + (row + 0.5 - y0) * slope - 0.5), width);
    const word = crossings + row * crossingStride + (column >> 6 << 3);
    store<u64>(word, load<u64>(word) ^ <u64>1 << <u64>column);
    crossedLeft = min(crossedLeft, column);
    crossedRight = max(crossedRight, column);
  }
  crossedTop = min(crossedTop, from);
  crossedBottom = max(crossedBottom, to);
}

/** Reading each row's bits from the left gives its spans, by the even-odd rule. */
export function fillCrossed(): void {
  for (let row = crossedTop; row < crossedBottom; row++) {
    for (let word = crossedLeft >> 6, start = -1; word <= crossedRight >> 6; word++) {
      const address = crossings + row * crossingStride + (word << 3);
      for (let flips = load<u64>(address); flips != 0; flips &= flips - 1) {
        const column = (word << 6) + <i32>ctz(flips);
        if (start >= 0) span(row, start, column);
        start = start >= 0 ? -1 : column;
        store<u64>(address, 0);
      }
    }
  }
  crossedTop = crossedLeft = i32.MAX_VALUE;
  crossedBottom = crossedRight = 0;
}

@inline function clampUnit(value: f64): f64 {
  return value > 0 ? (value < 1 ? value : 1) : 0;
}

/** A round-capped stroke. A pixel is covered as far as its centre is inside, ± half a pixel. */
export function capsule(x0: f64, y0: f64, x1: f64, y1: f64, radius: f64): void {
  const dx = x1 - x0, dy = y1 - y0, squared = dx * dx + dy * dy, reach = radius + 0.5;
  const inverse = squared > 0 ? 1 / squared : 0, perRow = 1 / dy;
  const bottom = clampIndex(max(y0, y1) + reach + 0.5, height);
  for (let row = clampIndex(min(y0, y1) - reach + 0.5, height); row < bottom; row++) {
    // Only the part of the centre line within reach of this row can touch it.
    const y = row + 0.5 - y0;
    const enter = dy == 0 ? 0 : dx * clampUnit((y - reach) * perRow);
    const leave = dy == 0 ? dx : dx * clampUnit((y + reach) * perRow);
    let left = clampIndex(x0 + min(enter, leave) - reach + 0.5, width);
    let right = clampIndex(x0 + max(enter, leave) + reach + 0.5, width);

    // The shape is convex: close in from each side until solid, and the middle is one span.
    for (let fromLeft = true; left < right;) {
      const column = fromLeft ? left : right - 1, x = column + 0.5 - x0;
      const t = clampUnit((x * dx + y * dy) * inverse), offX = x - t * dx, offY = y - t * dy;
      const inside = reach - sqrt(offX * offX + offY * offY);
      if (inside >= 1) {
        if (!fromLeft) break;
        fromLeft = false;
        continue;
      }
      if (inside * 255 >= 1) dot(column, row, <i32>(inside * 255));
      const skip = inside > -2 ? 1 : clampIndex(-inside, width);
      if (fromLeft) left += skip;
      else right -= skip;
    }
    if (left < right) span(row, left, right);
  }
}
