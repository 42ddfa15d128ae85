// Draws a trail's shapes as marks (see marks.as). The scalar versions of these rasterisers are
// capsule.ts, polyline.ts and scanline.ts in paint/.
import {
  cover, coverOrFill, height, paintBox, prefetch, retireDue, setColors, setPicture, setStamps, setStore, span, width,
} from "./marks";
import { clampIndex } from "./vectors";

/**
 * A bitmap of where edges cross scanlines, `crossingStride` bytes a row. All zero between polygons.
 */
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

export function attachColors(address: usize, mask: i32, background: i32, lifetime: i32): void {
  setColors(address, mask, background, lifetime);
}

/** Sets the stamp for the shapes that follow. */
export function setStamp(newest: i32, stamp: i32): void {
  setStamps(newest, stamp);
}

export function retire(areDimmed: bool): void {
  retireDue(areDimmed);
}

export function repaint(left: i32, top: i32, right: i32, bottom: i32): void {
  paintBox(left, top, right, bottom);
}

@inline function clampUnit(values: v128): v128 {
  return f32x4.pmin(f32x4.pmax(f32x4.splat(0), values), f32x4.splat(1));
}

/** Converts coverages from 0..1 to integers up to 255. Pixels at or past `right` get 0. */
@inline function coveragesOf(shares: v128, x: i32, right: i32): v128 {
  const whole = f32x4.add(f32x4.floor(f32x4.mul(clampUnit(shares), f32x4.splat(255))), f32x4.splat(8388608));
  return v128.and(v128.and(whole, i32x4.splat(255)), i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(right - x)));
}

/**
 * Each pixel's coverage by an interval, given the offset of the interval's middle from the pixel's
 * start.
 */
@inline function overlap(middles: v128, reach: v128): v128 {
  return f32x4.sub(clampUnit(f32x4.add(middles, reach)), clampUnit(f32x4.sub(middles, reach)));
}

/**
 * Draws one edge of an outline. Each step along the major axis covers an interval of the minor
 * axis.
 */
export function edge(x0: f64, y0: f64, x1: f64, y1: f64, thickness: f64): void {
  const steep = abs(y1 - y0) > abs(x1 - x0);
  const start = steep ? y0 : x0, end = steep ? y1 : x1, length = steep ? height : width;
  const slope = start == end ? 0 : (steep ? x1 - x0 : y1 - y0) / (end - start);
  const first = clampIndex(min(start, end) - thickness / 2 + 0.5, length);
  const last = clampIndex(max(start, end) + thickness / 2 + 0.5, length);
  const from = steep ? first : first & ~3, middleAtFrom = (steep ? x0 : y0) + (from + 0.5 - start) * slope;
  if (first >= last || abs(middleAtFrom) > 1e6) return;

  // From here on, coordinates on the minor axis are 32.32 fixed point.
  const reach = thickness / 2 * sqrt(1 + slope * slope), reaches = f32x4.splat(<f32>reach);
  const lanes = f32x4(0, 1, 2, 3), pace = <i64>(slope * ONE), wide = <i64>(reach * ONE);
  let middle = <i64>(middleAtFrom * ONE);
  if (steep) {
    for (let y = first; y < last; y++, middle += pace) {
      const right = min(<i32>(middle + wide >> 32) + 1, width);
      for (let x = max(<i32>(middle - wide >> 32), 0) & ~3; x < right; x += 4) {
        cover(x, y, coveragesOf(overlap(f32x4.sub(beyond(middle, x), lanes), reaches), x, right));
      }
    }
    return;
  }
  const rise = f32x4.mul(lanes, f32x4.splat(<f32>slope));
  const above = wide - min<i64>(3 * pace, 0), below = wide + max<i64>(3 * pace, 0);
  for (let x = from; x < last; x += 4, middle += 4 * pace) {
    const hasBegun = i32x4.ge_s(i32x4(0, 1, 2, 3), i32x4.splat(first - x));
    const bottom = min(<i32>(middle + below >> 32) + 1, height);
    for (let y = max(<i32>(middle - above >> 32), 0); y < bottom; y++) {
      cover(x, y, v128.and(hasBegun, coveragesOf(overlap(f32x4.add(beyond(middle, y), rise), reaches), x, last)));
    }
  }
}

const ONE: f64 = 4294967296;

@inline function beyond(place: i64, pixel: i32): v128 {
  return f32x4.splat(<f32><i32>((place >> 16) - (<i64>pixel << 16)) * (<f32>1 / 65536));
}

/**
 * Adds one edge of a polygon to be filled, by flipping a bit on every scanline that the edge
 * crosses.
 */
export function cross(x0: f64, y0: f64, x1: f64, y1: f64): void {
  const from = clampIndex(ceil(min(y0, y1) - 0.5), height), to = clampIndex(ceil(max(y0, y1) - 0.5), height);
  const slope = (x1 - x0) / (y1 - y0);
  for (let row = from; row < to; row++) {
    const column = clampIndex(ceil(x0 + (row + 0.5 - y0) * slope - 0.5), width);
    const word = crossings + row * crossingStride + (column >> 6 << 3);
    store<u64>(word, load<u64>(word) ^ <u64>1 << <u64>column);
    prefetch(min(column, width - 1), row);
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

/**
 * A round-capped stroke. Coverage ramps from 0 to 1 between half a pixel outside and half a pixel
 * inside.
 */
export function capsule(x0: f64, y0: f64, x1: f64, y1: f64, radius: f64): void {
  const dx = x1 - x0, dy = y1 - y0, length = sqrt(dx * dx + dy * dy), reach = radius + 0.5;
  const alongX = length > 0 ? dx / length : 1, alongY = length > 0 ? dy / length : 0, perRow = 1 / dy;
  const lanes = f32x4(0, 1, 2, 3), zero = f32x4.splat(0), reaches = f32x4.splat(<f32>reach);
  const aheadX = f32x4.splat(<f32>alongX), aheadY = f32x4.splat(<f32>alongY);
  const bottom = clampIndex(max(y0, y1) + reach + 0.5, height);
  for (let row = clampIndex(min(y0, y1) - reach + 0.5, height); row < bottom; row++) {
    // Only the part of the centre line within reach of this row can touch it.
    const y = row + 0.5 - y0;
    const enter = dy == 0 ? 0 : dx * min<f64>(max<f64>((y - reach) * perRow, 0), 1);
    const leave = dy == 0 ? dx : dx * min<f64>(max<f64>((y + reach) * perRow, 0), 1);
    const right = clampIndex(x0 + max(enter, leave) + reach + 0.5, width);
    const left = clampIndex(x0 + min(enter, leave) - reach + 0.5, width) & ~3;
    // The stroke contains the disc around the nearest point of its centre line, so that disc's part
    // of the row can be filled as a solid span.
    const share = dy == 0 ? 0.5 : min<f64>(max<f64>(y * perRow, 0), 1), off = y - share * dy;
    const half = radius > MIN_SPAN ? sqrt(max<f64>((radius - 1) * (radius - 1) - off * off, 0)) : 0;
    const spanFrom = clampIndex(x0 + share * dx - half, width) + 3 & ~3;
    const spanTo = clampIndex(x0 + share * dx + half, width) & ~3;
    if (spanFrom < spanTo) span(row, spanFrom, spanTo);

    const x = left + 0.5 - x0, along = x * alongX + y * alongY;
    const before = f32x4.splat(<f32>-along), beyond = f32x4.splat(<f32>(along - length));
    const side = f32x4.splat(<f32>(x * alongY - y * alongX));
    for (let column = left; column < right; column += 4) {
      if (column == spanFrom && spanFrom < spanTo && (column = spanTo) >= right) break;
      const moved = f32x4.add(f32x4.splat(<f32>(column - left)), lanes), ahead = f32x4.mul(moved, aheadX);
      const past = f32x4.pmax(f32x4.pmax(f32x4.sub(before, ahead), f32x4.add(beyond, ahead)), zero);
      const across = f32x4.add(side, f32x4.mul(moved, aheadY));
      const distance = f32x4.sqrt(f32x4.add(f32x4.mul(past, past), f32x4.mul(across, across)));
      coverOrFill(column, row, coveragesOf(f32x4.sub(reaches, distance), column, right));
    }
  }
}

/** Below this radius, solid spans are no faster than drawing four pixels at a time. */
const MIN_SPAN: f64 = 32;
