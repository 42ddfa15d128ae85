// A mask is a byte for each pixel of a picture, row by row.
import type { Picture } from "./picture.ts";

export function maskOf(
  { length }: ArrayLike<number>,
  valueAt: (index: number) => number | boolean,
): Uint8Array {
  const mask = new Uint8Array(length);
  for (let i = 0; i < length; i++) mask[i] = +valueAt(i);
  return mask;
}

export function opacitiesOf({ pixels }: Picture): Uint8Array {
  return maskOf(pixels, (i) => pixels[i] >>> 24);
}

/** Replaces each value with the maximum within `reach` pixels, horizontally and vertically. */
export function dilate(mask: Uint8Array, width: number, reach: number): Uint8Array {
  const result = mask.slice();
  const before = new Uint8Array(mask.length);
  // Each pass can double the reach so far, so the number of passes is logarithmic.
  for (
    let done = 0, apart = 1;
    done < reach;
    done += apart, apart = Math.min(done + 1, reach - done)
  ) {
    for (const isDown of [false, true]) {
      const stride = isDown ? apart * width : apart;
      before.set(result);
      for (let row = 0; row < mask.length; row += width) {
        const end = Math.min(row + width - (isDown ? 0 : apart), mask.length - stride);
        spread(before, result, row, end, stride);
      }
    }
  }
  return result;
}

/**
 * Pairs each pixel from `start` to `end` with the pixel `stride` after it. Both get the pair's
 * maximum.
 */
function spread(
  from: Uint8Array,
  to: Uint8Array,
  start: number,
  end: number,
  stride: number,
): void {
  for (let i = start; i < end; i++) {
    to[i] = Math.max(to[i], from[i + stride]);
    to[i + stride] = Math.max(to[i + stride], from[i]);
  }
}

/** Replaces each value with the minimum within `reach` pixels, horizontally and vertically. */
export function erode(mask: Uint8Array, width: number, reach: number): Uint8Array {
  const result = dilate(maskOf(mask, (i) => 255 - mask[i]), width, reach);
  for (let i = 0; i < result.length; i++) result[i] = 255 - result[i];
  return result;
}

/**
 * Visits each 4-connected component of set pixels. The list of indices is valid only during the
 * call.
 */
export function forEachPart(
  mask: Uint8Array,
  width: number,
  visit: (part: Int32Array) => void,
): void {
  const left = mask.slice();
  const queue = new Int32Array(mask.length);
  let length = 0;
  const take = (i: number): void => {
    if (i < 0 || i >= left.length || !left[i]) return;
    left[i] = 0;
    queue[length++] = i;
  };
  for (let first = 0; first < left.length; first++, length = 0) {
    take(first);
    for (let next = 0; next < length; next++) {
      const i = queue[next];
      if (i % width > 0) take(i - 1);
      if (i % width < width - 1) take(i + 1);
      take(i - width);
      take(i + width);
    }
    if (length > 0) visit(queue.subarray(0, length));
  }
}
