import type { Picture } from "../../image/picture.ts";
import { colorOf, OPAQUE, swapRedAndBlue } from "../../image/pixel.ts";

/**
 * A picture as bytes of red, green, blue and alpha, not premultiplied. `fromRgba` reverses this.
 */
export function rgbaOf({ pixels }: Picture): Uint8Array<ArrayBuffer> {
  const straight = pixels.map((pixel) =>
    swapRedAndBlue(pixel >>> 24 === 255 ? pixel : colorOf(pixel) | pixel & OPAQUE)
  );
  return new Uint8Array(straight.buffer);
}
