import type { Picture } from "./picture.ts";
import { blend } from "./pixel.ts";

/** A picture and the position of its top left corner, in whole pixels. */
export interface Placed extends Picture {
  readonly left: number;
  readonly top: number;
}

export function moved(part: Placed, across: number, down: number): Placed {
  return { ...part, left: Math.round(part.left + across), top: Math.round(part.top + down) };
}

/** Composites the pictures in order, into a picture the size of their bounding box. */
export function collage(all: readonly Placed[]): Placed {
  const parts = all.filter(({ pixels }) => pixels.length > 0);
  if (parts.length <= 1) {
    return parts[0] ?? { left: 0, top: 0, width: 0, height: 0, pixels: new Int32Array(0) };
  }
  const left = Math.min(...parts.map(({ left }) => left));
  const top = Math.min(...parts.map(({ top }) => top));
  const width = Math.max(...parts.map((part) => part.left + part.width)) - left;
  const height = Math.max(...parts.map((part) => part.top + part.height)) - top;
  const pixels = new Int32Array(width * height);
  for (const part of parts) {
    for (let y = 0, from = 0; y < part.height; y++) {
      let to = (part.top - top + y) * width + part.left - left;
      for (const end = to + part.width; to < end; to++) {
        const pixel = part.pixels[from++];
        if (pixel !== 0) pixels[to] = pixels[to] === 0 ? pixel : blend(pixel, pixels[to]);
      }
    }
  }
  return { left, top, width, height, pixels };
}
