// A colour is 0xRRGGBB. A pixel is 0xAARRGGBB with premultiplied alpha, as a signed 32-bit integer.
// The arithmetic handles two channels at a time, masked by `LANES`.

const LANES = 0x00ff00ff;

export const OPAQUE = 0xff000000 | 0;
export const WHITE = 0xffffff;

/** Packs channels from 0 to 1 into a colour. */
export function packColor(red: number, green: number, blue: number): number {
  return toByte(red) << 16 | toByte(green) << 8 | toByte(blue);
}

export function toByte(fraction: number): number {
  return Math.max(0, Math.min(255, Math.round(fraction * 255)));
}

/** Converts between our pixels and RGBA byte order, in either direction. */
export function swapRedAndBlue(pixel: number): number {
  return pixel & ~LANES | pixel >> 16 & 255 | (pixel & 255) << 16;
}

/** Exactly `from` at a weight of 0, and exactly `to` at 256. */
export function lerp(from: number, to: number, weight: number): number {
  const redBlue = from & LANES, alphaGreen = from >> 8 & LANES;
  // A negative difference borrows from the lane above, and the addition carries the same amount
  // back.
  return (redBlue << 8) + Math.imul((to & LANES) - redBlue, weight) >> 8 & LANES |
    (alphaGreen << 8) + Math.imul((to >> 8 & LANES) - alphaGreen, weight) & ~LANES;
}

/** `lerp` by a coverage from 0 to 255. */
export function mix(from: number, to: number, coverage: number): number {
  return lerp(from, to, coverage + (coverage >> 7));
}

/** The pixel of a colour at an opacity from 0 to 255. */
export function premultiply(color: number, opacity: number): number {
  return mix(0, color | OPAQUE, opacity);
}

/** Undoes premultiplication, and drops the alpha. */
export function colorOf(pixel: number): number {
  const opacity = pixel >>> 24 || 1;
  return packColor(
    (pixel >> 16 & 255) / opacity,
    (pixel >> 8 & 255) / opacity,
    (pixel & 255) / opacity,
  );
}

/** The largest difference between two colours in any one channel. */
export function colorDistance(one: number, other: number): number {
  return Math.max(
    Math.abs((one >> 16 & 255) - (other >> 16 & 255)),
    Math.abs((one >> 8 & 255) - (other >> 8 & 255)),
    Math.abs((one & 255) - (other & 255)),
  );
}

/** Multiplies two pixels channel by channel. */
export function modulate(pixel: number, by: number): number {
  return (pixel >>> 24) * ((by >>> 24) + 1) >> 8 << 24 |
    (pixel >> 16 & 255) * ((by >> 16 & 255) + 1) >> 8 << 16 |
    (pixel >> 8 & 255) * ((by >> 8 & 255) + 1) & 0xff00 |
    (pixel & 255) * ((by & 255) + 1) >> 8;
}

/** Composites a translucent pixel over another translucent pixel. */
export function blend(source: number, destination: number): number {
  return source + mix(destination, 0, source >>> 24) | 0;
}

/** Composites a translucent pixel over an opaque pixel. */
export function over(source: number, destination: number): number {
  const rest = 256 - (source >>> 24);
  const redBlue = Math.imul(destination & LANES, rest) >> 8 & LANES;
  const green = Math.imul(destination & 0xff00, rest) >> 8 & 0xff00;
  return source + (redBlue | green) | 255 << 24;
}
