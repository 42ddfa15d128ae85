// The colours of a scene of light, or of an orbit, that has been given no palette.
import { type Lch, mixLch, toLch } from "../image/oklab.ts";
import { Random, Stream } from "../physics/random.ts";
import { smoothstep } from "./ease.ts";

/**
 * Each scheme runs the same way round the hue circle, and covers less than half of the circle, since
 * opposite colours add up to grey. Yellow is only ever at an end, since dim yellow looks brown.
 * Neighbours in the list are alike, so a blend of two neighbours is a scheme too.
 */
const SCHEMES = [
  [0xffd24a, 0x6bf04d, 0x14e68c, 0x0fc4e6], // jade: gold to cyan
  [0xb4f54a, 0x1ff08c, 0x14b4ff, 0x4d5cff], // lagoon: lime to blue
  [0x4dff7a, 0x0fd8dc, 0x3d70ff, 0xb84dff], // aurora: green to violet
  [0x1ff5d8, 0x149cff, 0x7a4dff, 0xff4dc8], // opal: mint to pink
  [0x14a8ff, 0x4d5cff, 0xc23dff, 0xff5c8a], // neon: azure to rose
  [0x2b6bff, 0x9b4dff, 0xff4f94, 0xffa84d], // dusk: blue to peach
  [0x8a3dff, 0xf72f9e, 0xff5c3d, 0xffc23d], // sunset: violet to gold
  [0xf52ba8, 0xff3347, 0xff7a29, 0xffd95c], // ember: magenta to yellow
].map((scheme) => scheme.map(toLch));

/** The steps in which a scene drifts from one scheme to the next: four minutes at 60 a second. */
const STEPS_PER_SCHEME = 14_400;
/** Schemes that are fewer places apart than this share most of their hues. */
const MIN_DISTINCT_PLACES = 3;

/** The colours of a seed's scene after some steps. A scene drifts along the list and back. */
export function schemeAt(seed: number, steps: number): Lch[] {
  const last = SCHEMES.length - 1;
  const travelled = (firstSchemeOf(seed) + steps / STEPS_PER_SCHEME) % (2 * last);
  const place = last - Math.abs(travelled - last);
  const from = SCHEMES[Math.floor(place)];
  const to = SCHEMES[Math.ceil(place)];
  return from.map((color, i) => mixLch(color, to[i], smoothstep(place % 1)));
}

/** The colour that is a share of the way from the first of some colours to the last. */
export function colorAlong(colors: readonly Lch[], share: number): Lch {
  const place = share * (colors.length - 1);
  return mixLch(colors[Math.floor(place)], colors[Math.ceil(place)], place % 1);
}

/** Whether scenes of these two seeds start in the same colours, or nearly the same. */
export function haveSimilarColors(seed: number, otherSeed: number): boolean {
  return Math.abs(firstSchemeOf(seed) - firstSchemeOf(otherSeed)) < MIN_DISTINCT_PLACES;
}

function firstSchemeOf(seed: number): number {
  return new Random(seed, Stream.scheme).integer(0, SCHEMES.length - 1);
}
