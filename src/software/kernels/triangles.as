// Adds triangles with a colour at each corner to a picture of light. The GPU version is in
// shaders/glsl/corners.ts.

import { addPair } from "./amounts";
import { clampIndex } from "./vectors";

/** Drawing is done in bands of this many rows, so that a band stays in the cache. */
const BAND: i32 = 32;

let light: usize = 0, width: i32 = 0, height: i32 = 0, stride: usize = 0, unit: f32 = 1;

/** `perAmount` is what an amount of 1 adds to a channel. */
export function attach(address: usize, columns: i32, rows: i32, rowBytes: usize, perAmount: f32): void {
  light = address;
  width = columns;
  height = rows;
  stride = rowBytes;
  unit = perAmount;
}

/** A corner's red, green and blue, in the order of a pixel's channels. */
@inline function colorOf(corner: usize): v128 {
  return f32x4.mul(f32x4(load<f32>(corner, 16), load<f32>(corner, 12), load<f32>(corner, 8), 0), f32x4.splat(unit));
}

@inline function scaled(color: v128, factor: f32): v128 {
  return f32x4.mul(color, f32x4.splat(factor));
}

/** How far the edge between two corners moves to the right in one row. */
@inline function slopeOf(upper: usize, lower: usize): f32 {
  return (load<f32>(lower) - load<f32>(upper)) / (load<f32>(lower, 4) - load<f32>(upper, 4));
}

/** Rounds numbers between ±2²² to whole numbers, at a third of a conversion's cost. */
@inline function rounded(values: v128): v128 {
  const offset = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(values, offset), offset);
}

/** The corners are in order from the top. A pixel is in the triangle if its centre is. */
function addTriangle(top: usize, middle: usize, bottom: usize, firstRow: i32, endRow: i32): void {
  const x0 = load<f32>(top), y0 = load<f32>(top, 4);
  const x1 = load<f32>(middle) - x0, y1 = load<f32>(middle, 4) - y0;
  const x2 = load<f32>(bottom) - x0, y2 = load<f32>(bottom, 4) - y0;
  const area = x1 * y2 - x2 * y1;
  if (!(abs(area) > 0.01)) return;
  const base = colorOf(top), first = f32x4.sub(colorOf(middle), base), second = f32x4.sub(colorOf(bottom), base);
  const perColumn = f32x4.sub(scaled(first, y2 / area), scaled(second, y1 / area));
  const perRow = f32x4.sub(scaled(second, x1 / area), scaled(first, x2 / area));
  const perPair = scaled(perColumn, 2), limit = f32x4.splat(<f32>width);

  // The part above the middle corner, and then the part below.
  for (let from = top, to = middle; from != bottom; from = to, to = bottom) {
    // Lane 0 is the left edge, and lane 1 the right. Two triangles that share an edge agree on it exactly.
    const west = area > 0 ? top : from, east = area > 0 ? from : top;
    const edgeX = f32x4(load<f32>(west), load<f32>(east), 0, 0), edgeY = f32x4(load<f32>(west, 4), load<f32>(east, 4), 0, 0);
    const slopes = f32x4(slopeOf(west, area > 0 ? bottom : to), slopeOf(east, area > 0 ? to : bottom), 0, 0);
    const end = clampIndex(load<f32>(to, 4) + 0.5, endRow);
    for (let row = max(clampIndex(load<f32>(from, 4) + 0.5, height), firstRow); row < end; row++) {
      const y = <f32>row + 0.5;
      const crossings = f32x4.add(edgeX, f32x4.mul(f32x4.sub(f32x4.splat(y), edgeY), slopes));
      const columns = rounded(f32x4.pmin(f32x4.pmax(f32x4.splat(0), crossings), limit));
      const left = i32x4.extract_lane(columns, 0), length = i32x4.extract_lane(columns, 1) - left;
      if (length <= 0) continue;
      let even = f32x4.add(base, f32x4.add(scaled(perRow, y - y0), scaled(perColumn, <f32>left + 0.5 - x0)));
      let odd = f32x4.add(even, perColumn);
      let address = light + <usize>row * stride + (<usize>left << 3);
      for (const last = address + (<usize>(length - 1) << 3); address < last; address += 16) {
        addPair(address, i16x8.max_s(i16x8.narrow_i32x4_s(rounded(even), rounded(odd)), i16x8.splat(0)));
        even = f32x4.add(even, perPair);
        odd = f32x4.add(odd, perPair);
      }
      const single = i16x8.max_s(i16x8.narrow_i32x4_s(rounded(even), i32x4.splat(0)), i16x8.splat(0));
      addPair(address, v128.and(single, i32x4.splat(-(length & 1))));
    }
  }
}

/** The corners lie from address 0 to `end`, each as its x, y, red, green and blue. */
export function paint(end: usize): void {
  for (let row = 0; row < height; row += BAND) {
    for (let at: usize = 0; at < end; at += 60) {
      let a = at, b = at + 20, c = at + 40, held: usize = 0;
      if (load<f32>(a, 4) > load<f32>(b, 4)) { held = a; a = b; b = held; }
      if (load<f32>(b, 4) > load<f32>(c, 4)) { held = b; b = c; c = held; }
      if (load<f32>(a, 4) > load<f32>(b, 4)) { held = a; a = b; b = held; }
      const isInBand = load<f32>(a, 4) < <f32>(row + BAND) && load<f32>(c, 4) > <f32>row;
      if (isInBand) addTriangle(a, b, c, row, min(row + BAND, height));
    }
  }
}
