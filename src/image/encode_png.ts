import { encode } from "fast-png";
import type { Picture } from "./picture.ts";

/** For an opaque picture. */
export function encodePng({ width, height, pixels }: Picture): Uint8Array {
  const data = new Uint8Array(3 * pixels.length);
  pixels.forEach((pixel, i) => {
    data[3 * i] = pixel >> 16;
    data[3 * i + 1] = pixel >> 8;
    data[3 * i + 2] = pixel;
  });
  return encode({ width, height, channels: 3, depth: 8, data });
}
