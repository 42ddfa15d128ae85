// OKLab, Björn Ottosson's perceptual colour space: equal steps in it look equally large.
import { packColor } from "./pixel.ts";

export type Lab = readonly [lightness: number, a: number, b: number];
/** The same space in polar form. The hue is in radians. */
export type Lch = readonly [lightness: number, chroma: number, hue: number];

export function toLab(color: number): Lab {
  const [red, green, blue] = [16, 8, 0].map((shift) => decodeSrgb((color >> shift & 255) / 255));
  const l = Math.cbrt(0.4122214708 * red + 0.5363325363 * green + 0.0514459929 * blue);
  const m = Math.cbrt(0.2119034982 * red + 0.6806995451 * green + 0.1073969566 * blue);
  const s = Math.cbrt(0.0883024619 * red + 0.2817188376 * green + 0.6299787005 * blue);
  return [
    0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s,
    1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s,
    0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s,
  ];
}

/** The nearest colour that a screen can show with the same lightness and hue. */
export function fromLab([lightness, a, b]: Lab): number {
  const channelsAt = (chroma: number): number[] => toLinear([lightness, a * chroma, b * chroma]);
  const fits = (chroma: number): boolean =>
    channelsAt(chroma).every((c) => c > -1e-4 && c < 1.0001);
  let chroma = 1;
  if (!fits(1)) {
    chroma = 0;
    for (let step = 0.5; step > 0.002; step /= 2) if (fits(chroma + step)) chroma += step;
  }
  const [red, green, blue] = channelsAt(chroma).map(encodeSrgb);
  return packColor(red, green, blue);
}

export function toLch(color: number): Lch {
  const [lightness, a, b] = toLab(color);
  return [lightness, Math.hypot(a, b), Math.atan2(b, a)];
}

export function fromLch([lightness, chroma, hue]: Lch): number {
  return fromLab([lightness, chroma * Math.cos(hue), chroma * Math.sin(hue)]);
}

/** Blends the short way round the hue circle. A straight line between hues would pass near grey. */
export function mixLch(from: Lch, to: Lch, share: number): Lch {
  const turn = Math.atan2(Math.sin(to[2] - from[2]), Math.cos(to[2] - from[2]));
  return [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
    from[2] + share * turn,
  ];
}

function toLinear([lightness, a, b]: Lab): number[] {
  const l = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const m = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const s = (lightness - 0.0894841775 * a - 1.2914855480 * b) ** 3;
  return [
    4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
    -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
    -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s,
  ];
}

function decodeSrgb(channel: number): number {
  return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}

export function encodeSrgb(light: number): number {
  return light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;
}

/** Whether colours have to be darker than a background to stand out, and light has to subtract. */
export function isPale(color: number): boolean {
  return toLab(color)[0] > 0.62;
}
