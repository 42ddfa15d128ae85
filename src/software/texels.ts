import type { Size } from "../image/area.ts";

/** The largest value of a channel of light. */
export const FULL = 32767;

/** A picture of light in a kernel's memory: one element for each texel, and `stride` in a row. */
export interface Texels extends Size {
  readonly cells: BigUint64Array;
  readonly stride: number;
}

/** The arguments with which a kernel is attached to a picture. */
export function layoutOf(
  { cells, width, height, stride }: Texels,
): [address: number, columns: number, rows: number, rowBytes: number] {
  return [cells.byteOffset, width, height, 8 * stride];
}

/** Copies to the top left, magnified by `zoom`. */
export function copyTexels(from: Texels, to: Texels, zoom: number): void {
  const width = Math.min(to.width, Math.floor(from.width * zoom));
  const height = Math.min(to.height, Math.floor(from.height * zoom));
  // 32-bit halves are far quicker to copy than 64-bit integers.
  const [source, target] = [from, to].map(({ cells }) =>
    new Int32Array(cells.buffer, cells.byteOffset, 2 * cells.length)
  );
  for (let y = 0; y < height; y++) {
    const row = Math.floor(y / zoom) * from.stride;
    for (let x = 0, at = 2 * y * to.stride; x < width; x++) {
      const cell = 2 * (row + (x / zoom | 0));
      target[at++] = source[cell];
      target[at++] = source[cell + 1];
    }
  }
}
