import type { Picture } from "./picture.ts";
import { blend, mix, toByte } from "./pixel.ts";

/** A picture laid over a rounded rectangle of its own size, which is filled with the pixel `fill`. */
export function onPlate({ width, height, pixels }: Picture, fill: number, radius: number): Picture {
  return withRoundedCorners({ width, height, pixels: pixels.map((p) => blend(p, fill)) }, radius);
}

/** Clears the corners of a picture, in place, and returns the picture. */
export function withRoundedCorners(picture: Picture, wanted: number): Picture {
  const { width, height, pixels } = picture;
  const radius = Math.min(wanted, Math.floor(width / 2), Math.floor(height / 2));
  for (let y = 0; y < radius; y++) {
    for (let x = 0; x < radius; x++) {
      const coverage = toByte(radius + 0.5 - Math.hypot(radius - x - 0.5, radius - y - 0.5));
      for (const row of [y, height - 1 - y]) {
        for (const at of [row * width + x, row * width + width - 1 - x]) {
          pixels[at] = mix(0, pixels[at], coverage);
        }
      }
    }
  }
  return picture;
}
