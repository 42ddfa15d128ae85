// Adds tapered strokes to a picture of light, as light.as describes it.

import { addWeighted } from "./amounts";
import { clampIndex, prefetchRange } from "./vectors";

/** The width of a stroke's tail, as a share of the width of its head. */
export const TAIL_WIDTH: f32 = 0.3;

let light: usize = 0, width: i32 = 0, height: i32 = 0, stride: usize = 0;
let bandTop: i32 = 0, bandBottom: i32 = 0;

export function attach(address: usize, columns: i32, rows: i32, rowBytes: usize): void {
  light = address;
  width = columns;
  height = rows;
  stride = rowBytes;
}

@inline function at(x: i32, y: i32): usize {
  return light + <usize>y * stride + (<usize>x << 3);
}

/** Limits the strokes that follow to a band of rows, and prefetches the band. */
export function loadBand(top: i32, bottom: i32): void {
  bandTop = top;
  bandBottom = min<i32>(bottom, height);
  prefetchRange(at(0, top), at(0, bandBottom));
}

/**
 * A stroke that tapers and fades from a round head to a point. Its middle lies `bow` pixels to the
 * right of the straight line. shaders/glsl/shapes.ts has the same shape.
 */
export function stroke(
  tailX: f32, tailY: f32, headX: f32, headY: f32, radius: f32, bow: f32, red: i32, green: i32, blue: i32,
): void {
  const length = sqrt<f32>((headX - tailX) * (headX - tailX) + (headY - tailY) * (headY - tailY));
  if (!(length > 0.01)) return;
  const alongX = (headX - tailX) / length, alongY = (headY - tailY) / length, reach = radius + 0.5;

  // Every row of a stroke gets a span of the same length, so that the loop over it is predictable.
  // A span follows the band round the stroke, but keeps within the stroke's box.
  const least = min<f32>(bow, 0) - reach, most = max<f32>(bow, 0) + reach;
  const marginX = reach + abs<f32>(bow * alongY), marginY = reach + abs<f32>(bow * alongX);
  const boxLeft = clampIndex(min<f32>(tailX, headX) - marginX + 0.5, width);
  const boxRight = clampIndex(max<f32>(tailX, headX) + marginX + 0.5, width);
  const perY: f32 = 1 / (abs<f32>(alongY) > 1e-2 ? alongY : 1e-2);
  const pixels = min<i32>(<i32>min<f32>((most - least) * abs<f32>(perY) + 1, 1e5), boxRight - boxLeft);
  const top = max<i32>(clampIndex(min<f32>(tailY, headY) - marginY + 0.5, height), bandTop);
  const bottom = clampIndex(max<f32>(tailY, headY) + marginY + 0.5, bandBottom);
  const firstLeft = tailX + 0.5 + ((<f32>top + 0.5 - tailY) * alongX - (perY > 0 ? most : least)) * perY;
  const leftStep = <i32>(alongX * perY * 256);
  let fixedLeft = <i32>(firstLeft * 256);

  // Distances along the stroke are shares of its length.
  const perLength: f32 = 1 / length, stepAlong = f32x4.splat(4 * alongX * perLength), stepAcross = f32x4.splat(4 * alongY);
  const firstAlong = f32x4.mul(f32x4(0.125, 0.375, 0.625, 0.875), stepAlong), firstAcross = f32x4.mul(f32x4(0.125, 0.375, 0.625, 0.875), stepAcross);
  const lengths = f32x4.splat(length), bows = f32x4.splat(4 * bow), one = f32x4.splat(min<f32>(length * perLength, 1));
  const widening = f32x4.splat((1 - TAIL_WIDTH) * radius), tailEdge = f32x4.splat(TAIL_WIDTH * radius + 0.5);
  const tint = i64x2.splat(<i64>red << 32 | <i64>green << 16 | <i64>blue);
  for (let row = top; row < bottom; row++, fixedLeft += leftStep) {
    const down = <f32>row + 0.5 - tailY, left = max<i32>(min<i32>(fixedLeft >> 8, boxRight - pixels), boxLeft);
    const aside = <f32>left - tailX;
    let along = f32x4.add(firstAlong, f32x4.splat((aside * alongX + down * alongY) * perLength));
    let across = f32x4.sub(f32x4.splat(down * alongX - aside * alongY), firstAcross);
    for (let address = at(left, row), last = address + 8 * pixels; address < last; address += 32) {
      const share = f32x4.pmin(f32x4.pmax(along, f32x4.splat(0)), one), past = f32x4.mul(f32x4.sub(along, share), lengths), square = f32x4.mul(share, share);
      const off = f32x4.sub(across, f32x4.mul(f32x4.sub(share, square), bows));
      const distance = f32x4.sqrt(f32x4.add(f32x4.mul(past, past), f32x4.mul(off, off)));
      const edge = f32x4.sub(f32x4.add(f32x4.mul(share, widening), tailEdge), distance);
      const cover = f32x4.pmin(f32x4.pmax(edge, f32x4.splat(0)), one);
      const glow = f32x4.add(square, f32x4.mul(square, f32x4.mul(square, square)));
      // Adding 512 to a float from 0 to 2 leaves the value, in 16384ths, in the low 16 bits.
      const weights = i32x4.shr_u(i32x4.shl(f32x4.add(f32x4.mul(cover, glow), f32x4.splat(512)), 16), 16);
      addWeighted(address, address + 16, tint, i16x8.narrow_i32x4_s(weights, weights));
      along = f32x4.add(along, stepAlong);
      across = f32x4.sub(across, stepAcross);
    }
  }
}
