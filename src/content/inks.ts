// The colours of words, and how far the scene is dimmed behind them, for a guaranteed contrast.
import { lerp, premultiply, toByte, WHITE } from "../image/pixel.ts";

/** WCAG asks for 4.5 to 1. The rest allows for rounding in a GPU or a video. */
const MIN_CONTRAST = 4.7;
/** Against the bare background words have this contrast if they can, so that the scene need not vanish. */
const WANTED_CONTRAST = 5.2;
const LEAST_QUIET = 0.7;
/** How far the palette's colour is taken towards white or black, in 256ths. */
const PRIMARY_WEIGHT = 225, ACCENT_WEIGHT = 125;
/** How far the lesser inks are taken towards the background, in 256ths. */
const DETAIL_WEIGHT = 45, RULE_WEIGHT = 175;

export interface Inks {
  readonly primary: number;
  /** For figures: prices, times and the clock. */
  readonly accent: number;
  readonly detail: number;
  readonly rule: number;
  /** The translucent pixel that is laid over the scene behind the words. */
  readonly quiet: number;
}

/**
 * @param background The background as it is on the screen.
 * @param color The user's colour for words, which is changed only if it could not be read.
 * @param hue A colour of the scene, with which words are tinted if the user has given no colour.
 */
export function inksOn(background: number, color: number | null, hue: number): Inks {
  const extreme = contrastOf(WHITE, background) > contrastOf(0, background) ? WHITE : 0;
  const readable = (ink: number): number => {
    let weight = 0;
    const mixed = (): number => lerp(ink, extreme, weight);
    while (weight < 256 && contrastOf(mixed(), background) < WANTED_CONTRAST) weight += 4;
    return mixed();
  };
  const primary = readable(color ?? lerp(hue, extreme, PRIMARY_WEIGHT));
  const accent = readable(color ?? lerp(hue, extreme, ACCENT_WEIGHT));
  const detail = readable(lerp(primary, background, DETAIL_WEIGHT));

  // At worst, the scene behind light words is white, and the scene behind dark words is black.
  let opacity = toByte(LEAST_QUIET);
  const isReadable = (ink: number): boolean => {
    const [own, behind] = [ink, lerp(extreme, background, opacity)].map(luminanceOf);
    return (extreme === WHITE ? ratioOf(own, behind) : ratioOf(behind, own)) >= MIN_CONTRAST;
  };
  while (opacity < 255 && ![primary, accent, detail].every(isReadable)) opacity++;
  const rule = lerp(primary, background, RULE_WEIGHT);
  return { primary, accent, detail, rule, quiet: premultiply(background, opacity) };
}

/** The inks some share of the way from one set to another. */
export function blendInks(from: Inks, to: Inks, share: number): Inks {
  if (share >= 1) return to;
  const blend = (name: keyof Inks): number => lerp(from[name], to[name], Math.round(256 * share));
  return {
    primary: blend("primary"),
    accent: blend("accent"),
    detail: blend("detail"),
    rule: blend("rule"),
    quiet: blend("quiet"),
  };
}

/** WCAG's contrast ratio, from 1 to 21. */
function contrastOf(one: number, other: number): number {
  const ratio = ratioOf(luminanceOf(one), luminanceOf(other));
  return Math.max(ratio, 1 / ratio);
}

function ratioOf(lighter: number, darker: number): number {
  return (lighter + 0.05) / (darker + 0.05);
}

function luminanceOf(color: number): number {
  const [red, green, blue] = [16, 8, 0].map((shift) => {
    const level = (color >> shift & 255) / 255;
    return level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
