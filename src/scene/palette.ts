import { isNamedPalette } from "../options/colors.ts";
import type { SceneOptions } from "../options/table.ts";
import { Random, Stream } from "../physics/random.ts";
import { packColor } from "../image/pixel.ts";
import { fromLab, fromLch, isPale, toLab } from "../image/oklab.ts";
import { GOLDEN } from "../physics/turns.ts";
import { colorAlong, schemeAt } from "./color_schemes.ts";

/** The least difference in lightness at which a thin line stands out from the background. */
const CONTRAST = 0.28;
const VIVID_CHROMA = 0.2;
/** Darker blues vanish as thin lines, and lighter yellows glare. */
const DARKEST = 0.62;
const LIGHTEST = 0.88;
const GLOW_LEVELS = 64;

type Triple = readonly [number, number, number];

export function isMono(options: SceneOptions): boolean {
  return options.mono || options.colors <= 2;
}

/** Where on a palette a scene starts, in turns. A user's own list starts at its first colour. */
function paletteStart(palette: readonly number[], seed: number): number {
  return isNamedPalette(palette) ? new Random(seed, Stream.colors).next() : 0;
}

function paletteColor(palette: readonly number[], seed: number, index: number): number {
  return palette[
    (Math.floor(paletteStart(palette, seed) * palette.length) + index) % palette.length
  ];
}

/**
 * A colour for each ball. Random hues are a golden angle apart, so that no two look alike. The balls
 * of an orbit go through one colour scheme in order, so that the ring looks like one necklace.
 */
export function ballColors(options: SceneOptions, count: number, seed: number): number[] {
  const random = new Random(seed, Stream.colors);
  const firstHue = random.next();
  const { palette } = options;
  const scheme = options.orbit ? schemeAt(seed, 0) : null;
  return Array.from({ length: count }, (_, i) => {
    if (isMono(options)) return options.foreground;
    // If a preset used the whole of a named palette, every run would have the same colours.
    const inUse = options.preset && palette && isNamedPalette(palette) ? 3 : Infinity;
    if (palette) return paletteColor(palette, seed, i % inUse);
    const color = scheme
      ? fromLch(colorAlong(scheme, i / Math.max(count - 1, 1)))
      : bright(firstHue + i * GOLDEN, random.between(0.6, 0.9));
    return legible(color, options.background);
  });
}

/** One hue, from fully saturated at rest to a quarter of that at the strongest acceleration. */
export function glowRamp(options: SceneOptions, seed: number): number[] {
  const hue = new Random(seed, Stream.colors).next();
  return Array.from({ length: GLOW_LEVELS }, (_, level) => {
    if (isMono(options)) return options.foreground;
    const saturation = 1 - 0.75 * level / (GLOW_LEVELS - 1);
    if (options.palette) return desaturate(paletteColor(options.palette, seed, 0), saturation);
    const color = bright(hue, saturation);
    return isPale(options.background) ? legible(color, options.background) : color;
  });
}

/** The closed gradient that an opaque trail's colour walks: the palette, or random colours. */
export function gradient(options: SceneOptions, seed: number): number[] {
  if (isMono(options)) return [options.foreground];
  const { colors, palette, background } = options;
  if (palette) {
    const loop = loopThrough(palette.map(toLab), colors).map(fromLab);
    const first = Math.floor(paletteStart(palette, seed) * colors);
    return [...loop.slice(first), ...loop.slice(0, first)];
  }

  // Blending hue as an angle keeps the chroma up; a straight line would pass through grey.
  const vividLightness = cuspLightness();
  const stops = randomStops(new Random(seed, Stream.colors));
  return loopThrough(stops, colors).map(([lift, chroma, hue]) =>
    fromLch([legibleLightness(vividLightness(hue) + lift, background), chroma, hue])
  );
}

/**
 * The closed gradient of a scene of light after some steps. A palette never changes. Without a
 * palette, the gradient goes through the seed's colour scheme and back, and drifts slowly.
 */
export function lightGradient(options: SceneOptions, seed: number, steps: number): number[] {
  if (isMono(options) || options.palette) return gradient(options, seed);
  const scheme = schemeAt(seed, steps);
  const start = new Random(seed, Stream.colors).next();
  return Array.from({ length: options.colors }, (_, i) => {
    const turns = (start + i / options.colors) % 1;
    const [lightness, chroma, hue] = colorAlong(scheme, 1 - Math.abs(2 * turns - 1));
    return fromLch([legibleLightness(lightness, options.background), chroma, hue]);
  });
}

/** A light scene's colours as a plain list, for a drawing that uses each colour separately. */
export function paletteColors(options: SceneOptions, seed: number): readonly number[] {
  if (isMono(options)) return [options.foreground];
  return options.palette ?? schemeAt(seed, 0).map(fromLch);
}

/** The colour of a filled shape's outline, which sets each shape off from the shape beneath. */
export function edgeColor(color: number): number {
  const [lightness, a, b] = toLab(color);
  return fromLab([lightness * 0.8, a, b]);
}

/** The lightness at which a hue is most vivid. A darker yellow looks brown, and a lighter red pink. */
function cuspLightness(): (hue: number) => number {
  const wheel = Array.from({ length: 36 }, (_, i) => toLab(bright(i / 36, 1)));
  return (hue) => {
    // A weighted mean rounds off the corners that the gamut has at the primaries.
    const weights = wheel.map(([, a, b]) => Math.exp(40 * Math.cos(Math.atan2(b, a) - hue)));
    const sum = wheel.reduce((sum, [lightness], i) => sum + lightness * weights[i], 0);
    const mean = sum / weights.reduce((total, weight) => total + weight);
    return Math.max(DARKEST, Math.min(LIGHTEST, mean));
  };
}

/** Two to five colours as lightness offset, chroma and hue: out along an arc of hues and back. */
function randomStops(random: Random): Triple[] {
  const count = random.integer(2, 5);
  const firstHue = random.between(0, 2 * Math.PI);
  const arc = random.between(1.7, 3.2);
  return Array.from({ length: count }, (_, i) => [
    random.between(0, 0.025) * (i % 2 ? -1 : 1),
    VIVID_CHROMA,
    firstHue + arc * Math.min(i, count - i) / Math.floor(count / 2),
  ]);
}

/** `length` evenly spaced points on the closed path through `stops`. */
function loopThrough(stops: readonly Triple[], length: number): Triple[] {
  return Array.from({ length }, (_, i) => {
    const place = i * stops.length / length;
    const from = stops[Math.floor(place)];
    const to = stops[Math.ceil(place) % stops.length];
    const [first, second, third] = from.map((value, k) => value + (to[k] - value) * (place % 1));
    return [first, second, third];
  });
}

export function legibleLightness(lightness: number, background: number): number {
  const [backdrop] = toLab(background);
  return isPale(background)
    ? Math.min(lightness, backdrop - CONTRAST)
    : Math.max(lightness, backdrop + CONTRAST);
}

function legible(color: number, background: number): number {
  const [lightness, a, b] = toLab(color);
  const wanted = legibleLightness(lightness, background);
  return wanted === lightness ? color : fromLab([wanted, a, b]);
}

/** A colour at full brightness, with its hue in turns. */
function bright(turns: number, saturation: number): number {
  const [red, green, blue] = [5, 3, 1].map((offset) => {
    const sector = (offset + turns * 6) % 6;
    return 1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1));
  });
  return packColor(red, green, blue);
}

function desaturate(color: number, saturation: number): number {
  const channels = [16, 8, 0].map((shift) => (color >> shift & 255) / 255);
  const value = Math.max(...channels);
  const [red, green, blue] = channels.map((channel) => value + (channel - value) * saturation);
  return packColor(red, green, blue);
}
